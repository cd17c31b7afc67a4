/**
 * What the user asked for, read from words or from Groovy's named arguments, and turned into a job.
 */
@NullMarked
package fixlab.dsl.internal.request;

import org.jspecify.annotations.NullMarked;
