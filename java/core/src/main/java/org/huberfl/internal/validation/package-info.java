/** Cross-validation: the splits, the out-of-fold errors and the search over settings. */
package org.huberfl.internal.validation;
