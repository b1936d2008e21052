package dev.recut.ops.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.columns.UserFolder;
import dev.recut.model.json.Json;
import dev.recut.ops.paper.PrintedLists;
import dev.recut.ops.purchase.Purchasing;
import dev.recut.ops.runtime.Health;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.Ports;
import dev.recut.ops.web.access.Access;
import dev.recut.ops.web.access.Authentication;
import dev.recut.ops.web.access.CertificateFiles;
import dev.recut.ops.web.access.HttpsConnector;
import dev.recut.ops.web.access.RequestGuard;
import dev.recut.ops.web.access.RouteRoles;
import dev.recut.ops.web.api.ApiRoutes;
import dev.recut.ops.web.api.Bulkhead;
import dev.recut.ops.web.api.JsonAnswers;
import dev.recut.ops.web.api.OfficeRoutes;
import dev.recut.ops.web.api.RegistryRoutes;
import dev.recut.ops.web.console.Console;
import dev.recut.ops.web.console.SignInRoutes;
import io.javalin.Javalin;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.MethodNotAllowedResponse;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server of a process. Without the console role it has only its health and its metrics. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MOST_DISCARDED_BYTES = 1 << 20;

    private final Installation installation;
    private final Access access;
    private final Authentication authentication;
    private final Javalin server;
    private volatile boolean stopping;

    private WebServer(
            Installation installation, PrometheusMeterRegistry registry, Access access, int port, UserFolder tables) {
        this.installation = installation;
        this.access = access;
        authentication = new Authentication(access);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            // Open pages, readers of revisions and senders that wait each have a bulkhead, and as many are left for the
            // rest.
            config.jetty.threadPool = new QueuedThreadPool(4 * Bulkhead.COUNT);
            config.jetty.modifyServer(jetty -> jetty.setErrorHandler(WebServer::refuseMalformed));
            config.jetty.multipartConfig.maxTotalRequestSize(RequestGuard.MOST_BODY_BYTES, SizeUnit.BYTES);
            config.jetty.multipartConfig.maxInMemoryFileSize(RequestGuard.MOST_BODY_BYTES, SizeUnit.BYTES);
            // A material's id may hold any character, and no path is ever mapped to a file.
            config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(UriCompliance.UNSAFE));
            config.jetty.modifyServletContextHandler(
                    handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
            CertificateFiles certificate = access.certificate();
            if (certificate != null) {
                config.jetty.addConnector((jetty, http) -> HttpsConnector.of(
                        jetty, http, certificate, access.bind().getHostAddress(), port));
            }
            config.routes.before(new RequestGuard(access));
            config.routes.before(authentication);
            config.routes.after(WebServer::discardUnreadBody);
            config.router.handlerWrapper(route -> RouteRoles.guard(route, access));
            config.routes.exception(
                    HttpResponseException.class,
                    (refusal, context) ->
                            JsonAnswers.refuse(context, refusal.getStatus(), String.valueOf(refusal.getMessage())));
            config.http.prefer405over404 = true;
            config.routes.exception(MethodNotAllowedResponse.class, WebServer::refuseMethod);
            config.routes.exception(Exception.class, WebServer::fail);
            config.routes.get("/health", this::health);
            // Left to itself, Javalin answers every HEAD with 200.
            config.routes.head("/health", this::health);
            config.routes.get("/live", this::live);
            config.routes.head("/live", this::live);
            config.routes.get(
                    "/metrics",
                    context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                            .result(registry.scrape()));
            installation.readModel().ifPresent(model -> {
                Predicate<Context> mustEnd = request -> stopping || !authentication.stillHolds(request);
                new ApiRoutes(installation.sender(), model, mustEnd).addTo(config.routes);
                if (installation.hasBuiltInRegistry()) {
                    new RegistryRoutes(installation.cluster().topics()).addTo(config.routes);
                }
                var purchasing = new Purchasing(model);
                var printed = new PrintedLists(model);
                new OfficeRoutes(model, purchasing, printed).addTo(config.routes);
                new Console(installation, model, tables, purchasing, printed, access.users(), mustEnd)
                        .addTo(config.routes);
                if (access.users() != null) {
                    new SignInRoutes(access.users(), authentication, access.token() != null).addTo(config.routes);
                }
            });
        });
    }

    /** Port 0 picks a free one. */
    public static WebServer start(
            Installation installation, PrometheusMeterRegistry registry, Access access, int port, UserFolder tables) {
        for (String part : installation.health().parts().keySet()) {
            Gauge.builder("recut.health", () -> installation.health().parts().getOrDefault(part, false) ? 1 : 0)
                    .description("1 while the part works")
                    .tag("part", part)
                    .register(registry);
        }
        new JvmMemoryMetrics().bindTo(registry);
        WebServer web = new WebServer(installation, registry, access, port, tables);
        web.server.start(access.bind().getHostAddress(), port);
        return web;
    }

    public String address() {
        String host = access.bind().isAnyLocalAddress()
                ? Ports.LOOPBACK
                : access.bind().getHostAddress();
        return (access.certificate() == null ? "http://" : "https://") + (host.contains(":") ? "[" + host + "]" : host)
                + ":" + server.port();
    }

    /** Each route that it has, as {@code METHOD /path}. */
    public List<String> routes() {
        return server.unsafe.internalRouter.allHttpHandlers().stream()
                .map(route -> route.endpoint)
                .filter(route -> route.method.isHttpMethod())
                .map(RouteRoles::name)
                .toList();
    }

    private void health(Context context) {
        Health health = installation.health();
        ObjectNode json = Json.object().put("status", health.isUp() ? "up" : "down");
        health.parts().forEach((part, up) -> json.put(part, up ? "up" : "down"));
        List<String> setAside = installation.setAside();
        if (!setAside.isEmpty()) {
            ObjectNode aside = json.putObject("setAside").put("count", setAside.size());
            // Anyone may ask this route, and the materials' names are not for anyone.
            if (authentication.stillHolds(context)) {
                setAside.forEach(aside.putArray("materials")::add);
            }
        }
        if (installation.awaitsRegistry()) {
            json.putObject("awaitingRegistry").put("count", installation.inputsAwaitingRegistry());
        }
        JsonAnswers.answer(context, health.isUp() ? 200 : 503, json);
    }

    /** A restart helps only where this fails. It does not while Kafka is away. */
    private void live(Context context) {
        boolean failed = installation.hasFailed();
        JsonAnswers.answer(context, failed ? 503 : 200, Json.object().put("status", failed ? "down" : "up"));
    }

    /** Jetty ends a connection whose body was left unread, and a client that is still writing then misses the answer. */
    private static void discardUnreadBody(Context context) {
        long length = context.req().getContentLengthLong();
        if (length > 0 && length <= MOST_DISCARDED_BYTES && context.header("Expect") == null) {
            try {
                context.req().getInputStream().transferTo(OutputStream.nullOutputStream());
            } catch (IOException gone) {
                context.header("Connection", "close");
            }
        }
    }

    private static void refuseMethod(MethodNotAllowedResponse refusal, Context context) {
        String allowed = String.join(", ", refusal.getDetails().values());
        JsonAnswers.refuse(
                context.header("Allow", allowed),
                405,
                "This route does not take " + context.method() + ". Use " + allowed + ".");
    }

    /** For a request that reaches no route, since it is not valid HTTP. */
    private static boolean refuseMalformed(Request request, Response response, Callback done) {
        response.getHeaders().put("Content-Type", JsonAnswers.PROBLEM);
        String reason = "The request cannot be read: " + request.getAttribute(ErrorHandler.ERROR_MESSAGE) + ".";
        response.write(true, ByteBuffer.wrap(JsonAnswers.problem(response.getStatus(), reason)), done);
        return true;
    }

    private static void fail(Exception failure, Context context) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof HttpException malformed && malformed.getCode() < 500) {
                JsonAnswers.refuse(
                        context, malformed.getCode(), "The request cannot be read: " + malformed.getReason() + ".");
                return;
            }
        }
        LOG.error("{} {} failed", context.method(), context.path(), failure);
        JsonAnswers.refuse(context, 500, "This failed: " + failure.getMessage());
    }

    @Override
    public void close() {
        stopping = true;
        server.stop();
    }
}
