/**
 * Newton steps on the values of fused sets of features, which segments and regions share: the
 * updated factor, the exact line search, and the proximal Newton step of Lee, Sun and Saunders
 * (2014) that lands on many kinks at once.
 */
package org.huberfl.internal.descent;
