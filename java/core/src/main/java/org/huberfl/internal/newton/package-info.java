/**
 * Newton's method on the segments of a chain: an active-set method in the manner of Osborne,
 * Presnell and Turlach (2000), with the finite Newton step of Madsen and Nielsen (1990) for the
 * Huber loss.
 */
package org.huberfl.internal.newton;
