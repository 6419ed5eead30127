/** Single fits and paths, with the automatic lambdas and tau. */
package org.huberfl.internal.tuning;
