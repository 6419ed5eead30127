/**
 * The semismooth Newton augmented Lagrangian method of Li, Sun and Toh (2018), which needs only the
 * penalty's prox and its fused sets.
 */
package org.huberfl.internal.lagrangian;
