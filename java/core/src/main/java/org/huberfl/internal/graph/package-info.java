/** Exact total-variation problems on any graph, by minimum cuts. */
package org.huberfl.internal.graph;
