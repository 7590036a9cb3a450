package dev.waybill.sandbox.demo;

import static java.util.Objects.requireNonNull;

import dev.waybill.access.Users;
import dev.waybill.cli.Subcommand;
import dev.waybill.config.ConfigFile;
import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.Sandbox;
import dev.waybill.service.Service;
import dev.waybill.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine;

@CommandLine.Command(name = "demo", description = "Send sample orders through the real routes to stand-in partners.")
public final class Demo implements Subcommand {
    private static final int USUAL_PORT = 8080;

    @CommandLine.Option(
            names = "--exit",
            description = "Stop when the orders have settled; status 0 if each ended as intended.")
    boolean exit;

    @CommandLine.Option(
            names = "--port",
            description = "The API's port. Default: 8080, or any free one if that is taken.")
    @Nullable
    Integer port;

    @CommandLine.Option(names = "--no-orders", description = "Send none of the samples.")
    boolean noOrders;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        Path folder = Files.createTempDirectory("waybill-demo");
        // These handlers run after Spring has stopped the service.
        SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(folder.toFile()));
        Clock clock = Clock.systemUTC();
        String password = Text.newId().substring(0, 16);
        out.println("Starting Waybill with a stand-in ShipBob, an SFTP supplier, FedEx and a store, all on 127.0.0.1.");
        try (Sandbox sandbox = Sandbox.start(folder, clock);
                Service service = Service.start(configuration(sandbox, password), clock)) {
            ApiClient api = ApiClient.at(service.port(), "demo");
            sandbox.shipBob().webhooksTo(api.base().resolve("/webhooks/providers/shipbob-us"));
            Story story = new Story(sandbox, api, out);
            boolean asIntended = noOrders || story.tell();
            out.printf("%nThe supplier's files are in %s%nSend an order of your own:%n%n", sandbox.dropZone());
            out.printf(
                    "curl -X PUT %s/api/v1/stores/shop/orders/mine-1 -H 'Authorization: Bearer demo' -H 'Content-Type: application/json' -d '%s'%n%n",
                    api.base(), Json.MAPPER.readTree(resource("orders/mine.json")));
            out.printf("The console is at %s/console (user demo, password %s)%n", api.base(), password);
            if (!exit) {
                out.println("Waybill stays up and reports here. Stop it with Ctrl-C.");
                story.carryOn();
            }
            return asIntended ? 0 : 1;
        }
    }

    private ConfigFile configuration(Sandbox sandbox, String password) {
        Map<String, Object> variables = new HashMap<>(sandbox.variables());
        variables.put("PORT", Integer.toString(port != null ? port : isFree(USUAL_PORT) ? USUAL_PORT : 0));
        variables.put("PASSWORD_HASH", Users.hash(password));
        return ConfigFile.of(resource("waybill.yaml"), variables);
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    static String resource(String name) {
        return Text.resource("demo/" + name);
    }
}
