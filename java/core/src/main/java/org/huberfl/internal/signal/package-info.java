/** The model with X = I, which denoises a signal. */
package org.huberfl.internal.signal;
