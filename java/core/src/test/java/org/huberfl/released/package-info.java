/**
 * What was written against release 0.1.0, or saved by it, and must keep working. These tests and
 * their files in resources/released do not follow changes to the library.
 */
package org.huberfl.released;
