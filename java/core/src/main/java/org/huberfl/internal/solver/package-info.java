/** The choice among the methods, and the default solver that combines them. */
package org.huberfl.internal.solver;
