/**
 * What students hand in. It is only ever read, into memory and within limits; no zip is unpacked.
 */
@NullMarked
package fixlab.labs.internal.submission;

import org.jspecify.annotations.NullMarked;
