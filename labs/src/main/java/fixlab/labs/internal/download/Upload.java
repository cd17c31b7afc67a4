package fixlab.labs.internal.download;

import fixlab.labs.internal.submission.DownloadEntry;

/**
 * An entry of a download, and what its name tells.
 *
 * @param feedback the path at which the course system takes feedback on it; empty if there is none
 */
record Upload(DownloadEntry entry, Person person, Attempt attempt, String feedback) {
  static final String FEEDBACK = "feedback.html";

  Upload(DownloadEntry entry, Person person, Attempt attempt) {
    this(entry, person, attempt, "");
  }
}
