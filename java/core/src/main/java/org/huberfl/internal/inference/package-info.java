/**
 * What may be concluded from a fit: relaxed segments, screened and flagged rows, prediction
 * intervals and the stability of what is selected.
 */
package org.huberfl.internal.inference;
