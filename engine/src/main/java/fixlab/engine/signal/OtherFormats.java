package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Tells the files that hold samples, but are neither WAV nor text, by how they start. */
final class OtherFormats {
  private static final String AS_WAV = "export it as WAV, as Audacity or ffmpeg can";
  private static final String AS_CSV = "save its samples as CSV";

  private record Kind(String start, String name, String mend) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("fLaC", "FLAC", AS_WAV),
          new Kind("FORM....AIF[FC]", "AIFF", AS_WAV),
          new Kind("OggS\0", "Ogg", AS_WAV),
          new Kind("ID3[\2-\4]|\377[\342\343\362\363\372\373]", "MP3", AS_WAV),
          new Kind("\0\0..ftyp", "MP4", AS_WAV),
          new Kind(
              "caff\0|\\.snd\0|RIFX|RF64|riff\\.\221|wvpk|\32E\337\243|0&\262u",
              "sound, but no plain WAV",
              AS_WAV),
          new Kind(
              "SQLite format 3\0",
              "an Audacity project or another database",
              "export it as WAV or CSV"),
          new Kind(
              "PK\3\4.*(\\[Content_Types]|xl/|_rels/|docProps/|opendocument\\.spreadsheet)|\320\317\21\340",
              "a spreadsheet, such as xlsx",
              "save the sheet as CSV"),
          new Kind(
              "PK\3\4|\37\213|BZh[1-9]1AY|\3757zXZ",
              "an archive",
              "unpack it, and name the CSV or WAV file in it"),
          new Kind("\223NUMPY", "a NumPy array", "write it with numpy.savetxt"),
          new Kind("MATLAB \\d\\.\\d MAT-file", "a MAT-file", "write it with writematrix"),
          new Kind("\211HDF|PAR1\25|TDSm", "binary data", AS_CSV),
          new Kind("(?i)\\s*<(!DOCTYPE|html|\\?xml)", "a web page or XML", AS_CSV));

  private OtherFormats() {}

  static void refuse(InputFile file) {
    String start = new String(file.start(256), StandardCharsets.ISO_8859_1);
    for (Kind kind : KINDS) {
      if (start.matches("(?s)(?:" + kind.start() + ").*")) {
        throw new BadInputException(
            file + " is " + kind.name() + ", and fixlab reads WAV and CSV; " + kind.mend());
      }
    }
  }
}
