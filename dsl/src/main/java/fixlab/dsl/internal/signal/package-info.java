/** Sampled signals: generated, or read from CSV and WAV files. */
@NullMarked
package fixlab.dsl.internal.signal;

import org.jspecify.annotations.NullMarked;
