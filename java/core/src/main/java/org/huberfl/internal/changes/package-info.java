/** Calling changes: the exact optimum under a bounded loss, its noise scale and its diagnostics. */
package org.huberfl.internal.changes;
