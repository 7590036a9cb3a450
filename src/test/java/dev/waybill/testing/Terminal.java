package dev.waybill.testing;

import dev.waybill.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;

public final class Terminal {
    private Terminal() {}

    /** Runs a command in this process. Returns its exit status, a space, and all that it printed. */
    public static String run(String arguments) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed, true);
        return Main.commandLine().setOut(out).setErr(out).execute(arguments.split(" ")) + " " + printed;
    }
}
