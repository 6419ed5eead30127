/**
 * Newton's method on the regions of a graph, with ridge and limits. Regions split along minimum
 * cuts, as in the cut pursuit of Landrieu and Obozinski (2017).
 */
package org.huberfl.internal.regions;
