package dev.shopwindow.e2e.rig;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A TCP proxy on loopback that can be cut. All of its connections share one bandwidth. */
public final class Link implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int CHUNK = 16 * 1024;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final AtomicLong busyUntil = new AtomicLong(System.nanoTime());
  private final AtomicLong carried = new AtomicLong();
  private final ServerSocket entrance;
  private final int farPort;
  private final long bitsPerSecond;
  private volatile CompletableFuture<Void> mended = CompletableFuture.completedFuture(null);

  public Link(int farPort, long bitsPerSecond) throws IOException {
    this.farPort = farPort;
    this.bitsPerSecond = bitsPerSecond;
    entrance = new ServerSocket(0, 50, LOOPBACK);
    threads.execute(this::acceptUntilClosed);
  }

  public String address() {
    return "127.0.0.1:" + entrance.getLocalPort();
  }

  public long bytesCarried() {
    return carried.get();
  }

  /** Nothing arrives from now on, and neither end is told. Returns false if it was cut already. */
  public boolean cut() {
    if (!mended.isDone()) {
      return false;
    }
    mended = new CompletableFuture<>();
    return true;
  }

  /** What was held up arrives now. */
  public void mend() {
    mended.complete(null);
  }

  /** Breaks every connection, and loses what was under way. */
  public void hangUp() throws IOException {
    for (Socket socket = sockets.poll(); socket != null; socket = sockets.poll()) {
      socket.close();
    }
  }

  private void acceptUntilClosed() {
    try {
      while (!entrance.isClosed()) {
        Socket near = entrance.accept();
        sockets.add(near);
        connect(near);
      }
    } catch (IOException expected) {
      // The link has been closed.
    }
  }

  private void connect(Socket near) throws IOException {
    try {
      Socket far = new Socket(LOOPBACK, farPort);
      sockets.add(far);
      threads.execute(() -> carry(near, far));
      threads.execute(() -> carry(far, near));
    } catch (IOException farEndIsDown) {
      near.close();
    }
  }

  private void carry(Socket from, Socket to) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] chunk = new byte[CHUNK];
      int length;
      while ((length = from.getInputStream().read(chunk)) > 0) {
        mended.join();
        awaitTurnOf(length);
        to.getOutputStream().write(chunk, 0, length);
        carried.addAndGet(length);
      }
    } catch (IOException expected) {
      // One end has hung up, and the other has now been told.
    }
  }

  /** An idle link saves nothing up, so there are no bursts. */
  private void awaitTurnOf(int bytes) {
    long takes = SECONDS.toNanos(8L * bytes) / bitsPerSecond;
    long through = busyUntil.updateAndGet(busy -> Math.max(busy, System.nanoTime()) + takes);
    while (System.nanoTime() < through) {
      LockSupport.parkNanos(through - System.nanoTime());
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    hangUp();
    mend();
    threads.shutdown();
  }
}
