package dev.foldwatch.agent.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.AppenderBase;
import java.io.PrintStream;
import org.slf4j.Logger;

/**
 * The agent's messages, on the standard error that the JVM started with.
 *
 * <p>The context is built by hand. {@code LoggerFactory} would obey the system properties with
 * which the host sets up its own logging, and might truncate the host's log file.
 */
final class Console extends AppenderBase<ILoggingEvent> {
  private final PrintStream err = System.err;

  private Console() {}

  static Logger logger() {
    LoggerContext context = new LoggerContext();
    context.setMDCAdapter(new LogbackMDCAdapter());
    Console console = new Console();
    console.setContext(context);
    console.start();
    ch.qos.logback.classic.Logger logger = context.getLogger("foldwatch");
    logger.setLevel(Level.INFO);
    logger.addAppender(console);
    return logger;
  }

  @Override
  protected void append(ILoggingEvent event) {
    err.println("[foldwatch] " + event.getLevel() + " " + event.getFormattedMessage());
  }
}
