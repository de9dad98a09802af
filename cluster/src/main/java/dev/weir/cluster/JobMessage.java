package dev.weir.cluster;

import dev.weir.pipeline.Job;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** A {@link Job} on the wire, which only a weir of the same release reads. */
final class JobMessage {
  private JobMessage() {}

  static byte[] encode(Job job) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(Grid.RELEASE);
    out.write(job.encode());
    return bytes.toByteArray();
  }

  static Job decode(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    String release = in.readUTF();
    if (!release.equals(Grid.RELEASE)) {
      throw new IOException("it comes from weir " + release);
    }
    return Job.decode(in.readAllBytes());
  }
}
