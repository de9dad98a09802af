package dev.weir.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;

/**
 * Bounds the source bytes being worked on, and so the syntax trees in memory. The largest chunk
 * that waits goes first, so that no thread is left with a long one at the end. A chunk larger than
 * the whole budget runs alone.
 */
final class ByteBudget {
  private final long limit;
  private final Queue<Ticket> waiting =
      new PriorityQueue<>(Comparator.comparingLong(ticket -> -ticket.bytes));
  private long used;

  private static final class Ticket {
    final long bytes;
    final CompletableFuture<Boolean> turn = new CompletableFuture<>();
    boolean admitted;

    Ticket(long bytes) {
      this.bytes = bytes;
    }
  }

  ByteBudget(long limit) {
    this.limit = limit;
  }

  /** Subscribes to the work once its bytes fit. */
  <T> Mono<T> admit(long bytes, Mono<T> work) {
    return Mono.using(
        () -> enter(new Ticket(bytes)),
        ticket -> Mono.fromFuture(ticket.turn, true).then(work),
        this::leave);
  }

  private Ticket enter(Ticket ticket) {
    synchronized (this) {
      waiting.add(ticket);
    }
    admitWaiting();
    return ticket;
  }

  private void leave(Ticket ticket) {
    synchronized (this) {
      if (ticket.admitted) {
        used -= ticket.bytes;
      } else {
        waiting.remove(ticket);
      }
    }
    admitWaiting();
  }

  private void admitWaiting() {
    List<Ticket> admitted = new ArrayList<>();
    synchronized (this) {
      while (!waiting.isEmpty() && (used == 0 || used + waiting.element().bytes <= limit)) {
        Ticket ticket = waiting.remove();
        ticket.admitted = true;
        used += ticket.bytes;
        admitted.add(ticket);
      }
    }
    admitted.forEach(ticket -> ticket.turn.complete(true));
  }
}
