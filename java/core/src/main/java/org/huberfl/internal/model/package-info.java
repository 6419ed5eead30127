/** The way from the user's data, options and units to a problem, and from its solution back. */
package org.huberfl.internal.model;
