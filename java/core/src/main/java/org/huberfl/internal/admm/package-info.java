/**
 * The two ADMMs of Shi and Xiao (arXiv 2501.05676): their semi-proximal one on the dual, and the
 * primal one that they compare with.
 */
package org.huberfl.internal.admm;
