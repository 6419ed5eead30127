/**
 * The duality gap that every solver stops on. A dual point is made feasible by rescaling, as in
 * Fercoq, Gramfort and Salmon, "Mind the duality gap" (2015).
 */
package org.huberfl.internal.certificate;
