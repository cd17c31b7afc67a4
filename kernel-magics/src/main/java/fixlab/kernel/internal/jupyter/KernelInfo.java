package fixlab.kernel.internal.jupyter;

import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.reply.KernelInfoReply;

/** IJava's description of the kernel, with the status that the protocol requires and it omits. */
final class KernelInfo extends KernelInfoReply {
  /** Gson sends it. */
  final String status;

  KernelInfo(FixlabKernel kernel) {
    super(
        Header.PROTOCOL_VERISON,
        "fixlab",
        KernelInfo.class.getPackage().getImplementationVersion(),
        kernel.getLanguageInfo(),
        kernel.getBanner(),
        kernel.getHelpLinks());
    status = "ok";
  }
}
