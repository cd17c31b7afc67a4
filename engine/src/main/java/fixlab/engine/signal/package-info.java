/** Sampled signals: generated, or read from CSV and WAV files. */
@NullMarked
package fixlab.engine.signal;

import org.jspecify.annotations.NullMarked;
