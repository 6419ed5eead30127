/** Every option, declared once with its name, kind, default and check. */
package org.huberfl.internal.options;
