/**
 * What a solver is asked and what it answers: minimise {@code loss(y - X beta) + penalty(beta)},
 * the model of Shi and Xiao (arXiv 2501.05676), in units near 1.
 */
package org.huberfl.internal.problem;
