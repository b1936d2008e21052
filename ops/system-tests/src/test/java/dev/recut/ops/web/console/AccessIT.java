package dev.recut.ops.web.console;

import static dev.recut.ops.web.console.Visitor.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.json.Json;
import dev.recut.ops.users.Account;
import dev.recut.ops.users.Role;
import dev.recut.ops.users.Secrets;
import dev.recut.ops.users.UsersFile;
import dev.recut.ops.web.Served;
import dev.recut.ops.web.WebServer;
import dev.recut.ops.web.access.Access;
import dev.recut.ops.web.access.CertificateFiles;
import dev.recut.ops.web.access.Certificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** One installation, with a user and a token for each role, and the shared token beside them. */
class AccessIT {
    private static final String SHARED = "the-shared-token-of-this-test";
    private static final String PASSWORD = "three-plain-words";
    private static final String PAGE = "text/html,application/xhtml+xml";

    @TempDir
    static Path folder;

    private static Served served;
    private static UsersFile users;
    private static WebServer web;
    private static Visitor stranger;
    private static Visitor erp;

    @BeforeAll
    static void start() throws IOException {
        served = Served.in(folder.resolve("data"));
        users = new UsersFile(folder.resolve("users"));
        web = server(users, null);
        stranger = Visitor.of(web);
        addUser("office", Role.ADMIN);
        erp = stranger.withToken(users.addToken("erp", Role.PLANNER));
        assertThat(erp.send(
                        event("m", "MaterialDefined", "'rules':{'kind':'linear'}"),
                        event("s", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':99}"),
                        event("o", "OrderPlaced", "'order':{'id':'post','size':900,'quantity':50}")))
                .startsWith("200");
        await().atMost(Served.PATIENCE)
                .until(() -> !served.snapshot("tube").plan().jobs().isEmpty());
    }

    @AfterAll
    static void stop() throws IOException {
        web.close();
        served.close();
    }

    @Test
    void everyRouteIsOpenToItsRoleAndThoseAboveAndToNobodyElse() throws IOException {
        List<String> routes = web.routes().stream()
                .filter(route -> !route.equals("POST /sign-out"))
                .toList();
        assertThat(routes).contains("GET /users", "POST /api/events", "GET /registry/subjects");
        assertReaches(stranger, null, routes);
        assertReaches(stranger.withToken("recut_wrong").with("Cookie", "recut-session=wrong"), null, routes);
        assertReaches(stranger.withToken(SHARED), Role.ADMIN, routes);
        assertReaches(stranger.with("Authorization", basic(SHARED)), Role.ADMIN, routes);
        for (Role role : Role.values()) {
            assertReaches(addUser("a-" + role.text(), role), role, routes);
            assertReaches(stranger.withToken(users.addToken("t-" + role.text(), role)), role, routes);
        }
        assertReaches(Visitor.of(served.web()), Role.ADMIN, served.web().routes());
        assertThat(stranger.with("Authorization", basic(PASSWORD)).status("GET /"))
                .isEqualTo(401);
    }

    private static void assertReaches(Visitor visitor, @Nullable Role role, List<String> routes) {
        routes.parallelStream().forEach(route -> {
            Role least = leastRole(route);
            HttpResponse<String> answer = visitor.ask(route.replaceAll("[{<]\\w+[}>]", "x"), "");
            String seen = answer.statusCode() == 401 ? "asked" : answer.statusCode() == 403 ? "refused" : "served";
            assertThat(seen)
                    .as("%s as %s: %s", route, role, answer.body())
                    .isEqualTo(
                            least == null
                                    ? "served"
                                    : role == null ? "asked" : role.includes(least) ? "served" : "refused");
        });
    }

    /** As the manual says it, and not from the server's table. Null for a route that is open. */
    private static @Nullable Role leastRole(String route) {
        if (route.matches("\\w+ /(health|live|sign-in|assets/(console.css|icon.svg))")) {
            return null;
        } else if (route.matches("\\w+ (/console)?/users.*")) {
            return Role.ADMIN;
        } else if (route.matches(
                "POST /api/events|POST /console/(claim|complete|half-cut|release|damaged|defect|hand-over|reverse|spoil)")) {
            return Role.CUTTER;
        }
        return route.matches("GET (?!/upload|/sendings/|.*/layout$).*|\\w+ /registry/.*|POST /api/.*quote")
                ? Role.VIEWER
                : Role.PLANNER;
    }

    @Test
    void aCutterActsOnlyAsItself() throws IOException {
        Visitor one = stranger.withToken(users.addToken("saw-1", Role.CUTTER));
        Visitor two = addUser("saw-2", Role.CUTTER);
        String report = event("r1", "JobCompleted", "'claimId':'c1','repeat':1");
        String handOver = event("h1", "ClaimHandedOver", "'claimId':'c1','cutter':'Saw-2'");
        String release = event("l1", "JobReleased", "'claimId':'c1'");
        String reversal = event("v1", "ReportReversed", "'reportId':'r1'");
        assertThat(one.send(claim("c1", "SAW-1"), report)).contains("granted", "accepted");

        long events = served.snapshot("tube").events();
        String own = claim("c2", "saw-2");
        assertThat(two.send(own, claim("c3", "saw-1"))).startsWith("403").contains("only in its own name");
        assertThat(two.send(own, event("x", "OrderCancelled", "'orderId':'post'")))
                .startsWith("403")
                .contains("needs the role planner");
        for (String foreign : List.of(event("r2", "JobCompleted", "'claimId':'c1'"), release, handOver, reversal)) {
            assertThat(two.send(own, foreign)).startsWith("403").contains("SAW-1");
            assertThat(two.send(claim("c1", "saw-2"), foreign)).startsWith("403");
        }
        assertThat(two.ask("POST /console/claim", "form=12345678&material=tube&job=J0&repeat=1&cutter=saw-1")
                        .statusCode())
                .isEqualTo(403);
        assertThat(one.send(handOver, release)).startsWith("403");

        assertThat(one.send(reversal, handOver)).startsWith("200").doesNotContain("rejected");
        assertThat(one.send(reversal, handOver)).as("a retry").startsWith("200");
        assertThat(one.send(release)).startsWith("403");
        assertThat(served.snapshot("tube").events()).isEqualTo(events + 2);
        assertThat(two.send(
                        event("r3", "JobCompleted", "'claimId':'c1','repeat':1"),
                        event("p1", "PiecesSpoiled", "'orderId':'post','count':1")))
                .startsWith("200")
                .doesNotContain("rejected");
        assertThat(erp.send(release)).contains("accepted");
    }

    @Test
    void theAuditAndTheJobsPageNameWhoFirstSentAnEvent() throws IOException {
        String job = job();
        String claim = claim("a1", "night-shift");
        Visitor cutter = addUser("night-shift", Role.CUTTER).with("recut.sender", "office");
        assertThat(cutter.send(claim)).contains("granted");
        assertThat(erp.send(claim)).as("a repeat").contains("granted");
        assertThat(stranger.withToken(SHARED).send(event("a2", "JobReleased", "'claimId':'a1'")))
                .contains("accepted");

        assertThat(served.recut("audit", "--order", "post").printed())
                .containsPattern("event \"o\".*sent by \"erp\"")
                .containsPattern("event \"a1\".*sent by \"night-shift\"")
                .containsPattern("event \"a2\".*sent by \"shared token\"");
        JsonNode story =
                Json.parse(served.recut("audit", "--job", job, "--json").out());
        assertThat(story.findValuesAsText("sender")).contains("night-shift", "shared token");
        assertThat(erp.ask("GET /materials/tube/jobs/" + job, "").body()).contains("sent by \"night-shift\"");
    }

    @Test
    void aSessionHoldsOnEveryConsoleAndFollowsTheFileUntilItsSignOut() throws IOException {
        Visitor user = addUser("stores", Role.VIEWER);
        users.change("stores", Role.PLANNER, null);
        try (WebServer second = server(new UsersFile(folder.resolve("users")), null)) {
            var there = new Visitor(user.client(), second.address(), user.headers());
            assertThat(there.status("GET /upload")).isEqualTo(200);
            assertThat(header(there.ask("POST /sign-out", ""), "Set-Cookie")).contains("Max-Age=0");
        }
        assertThat(user.status("GET /")).isEqualTo(401);
        assertThat(header(user.with("Accept", PAGE).ask("GET /search?q=a", ""), "Location"))
                .isEqualTo("/sign-in?next=%2Fsearch%3Fq%3Da");

        Visitor again = stranger.signedIn("STORES", PASSWORD);
        users.remove("stores");
        addUser("stores", Role.ADMIN);
        assertThat(again.status("GET /")).isEqualTo(401);
    }

    @Test
    void signingInLeadsOnlyToThisServersPages() {
        String form = "name=office&password=" + PASSWORD + "&next=";
        assertThat(header(stranger.ask("POST /sign-in", form + "/machines"), "Location"))
                .isEqualTo("/machines");
        for (String next : List.of("//a.example", "https://a.example", "/%5Ca.example", "/%09/a.example", "")) {
            HttpResponse<String> answer = stranger.ask("POST /sign-in", form + next);
            assertThat(header(answer, "Location")).as(next).isEqualTo("/");
            assertThat(header(answer, "Set-Cookie")).endsWith("; HttpOnly; SameSite=Lax");
        }
    }

    @Test
    void guessesAreLimitedAlsoWhenTheyComeAtOnce() throws IOException {
        addUser("guessed", Role.VIEWER);
        List<CompletableFuture<HttpResponse<Void>>> guesses = Stream.generate(() -> stranger.client()
                        .sendAsync(
                                stranger.request("POST /sign-in", "name=guessed&password=wrong"),
                                HttpResponse.BodyHandlers.discarding()))
                .limit(12)
                .toList();
        assertThat(guesses.stream().map(guess -> guess.join().statusCode()))
                .containsOnly(403, 429)
                .filteredOn(status -> status == 403)
                .hasSize(5);
        assertThat(stranger.ask("POST /sign-in", "name=" + "x".repeat(20_000)).statusCode())
                .isEqualTo(413);
        HttpResponse<String> right = stranger.ask("POST /sign-in", "name=Guessed&password=" + PASSWORD);
        assertThat(right.statusCode()).isEqualTo(429);
        assertThat(Integer.parseInt(header(right, "Retry-After"))).isBetween(1, 60);
        assertThat(stranger.signedIn("office", PASSWORD).status("GET /")).isEqualTo(200);
    }

    @Test
    void aTokenThatAnAdminRemovesLosesEvenItsOpenStream() {
        Visitor admin = stranger.signedIn("office", PASSWORD);
        String token = admin.ask("POST /console/users/token", "id=board&role=viewer")
                .body()
                .replaceFirst("(?s).*(recut_[\\w-]+).*", "$1");
        Visitor board = stranger.withToken(token).with("Accept", "text/event-stream");
        HttpResponse<Stream<String>> stream = board.client()
                .sendAsync(board.request("GET /api/materials/tube/revisions", ""), HttpResponse.BodyHandlers.ofLines())
                .join();
        assertThat(stream.statusCode()).isEqualTo(200);

        assertThat(admin.ask("POST /console/users/remove", "id=board").statusCode())
                .isEqualTo(200);
        assertThat(CompletableFuture.supplyAsync(() -> stream.body().count())).succeedsWithin(Served.PATIENCE);
        assertThat(board.status("GET /metrics")).isEqualTo(401);
    }

    @Test
    void aDamagedUsersFileLetsOnlyTheSharedTokenIn() throws IOException {
        Path file = folder.resolve("users");
        String whole = Files.readString(file);
        Files.writeString(file, whole + "half a line");
        try {
            assertThat(erp.status("GET /")).isEqualTo(503);
            assertThat(stranger.withToken(SHARED).status("GET /")).isEqualTo(200);
        } finally {
            Files.writeString(file, whole);
        }
    }

    @Test
    void httpsSetsASecureCookieAndTakesUpARenewedCertificate() throws Exception {
        CertificateFiles files = Certificates.make(folder, "planner", Certificates.EC);
        try (WebServer secure = server(users, files)) {
            HttpResponse<String> answer =
                    trusting(files, secure).ask("POST /sign-in", "name=office&password=" + PASSWORD);
            assertThat(header(answer, "Set-Cookie")).endsWith("; Secure");

            Visitor renewed = trusting(Certificates.make(folder, "planner", "genrsa -traditional"), secure);
            await().atMost(Served.PATIENCE).ignoreExceptions().until(() -> renewed.status("GET /live") == 200);
        }
    }

    @Test
    void aBookingOutlastsTheEndOfItsSessionAndCountsOnce() throws IOException {
        addUser("day-shift", Role.CUTTER);
        try (Browser page = Browser.start(folder.resolve("profile"))) {
            page.driver().get(web.address() + "/materials/tube/cutter?cutter=office");
            signIn(page, "day-shift");
            page.see("#account", "day-shift");
            assertThat(page.driver().findElements(By.id("who"))).isEmpty();
            assertThat(page.driver()
                            .findElement(By.cssSelector(".top [href='/upload']"))
                            .isDisplayed())
                    .isFalse();

            page.type("#jobs [name=repeat]", "1");
            // Both at once, so that the booking meets the end of the session before the next poll does.
            page.driver().executeScript("""
                    const signOut = new XMLHttpRequest();
                    signOut.open("POST", "/sign-out", false);
                    signOut.send();
                    document.querySelector("#jobs .primary").click();""");
            page.see("dialog#sign-in", "Your session has ended");
            signIn(page, "day-shift");
            page.click("[data-again]");
            page.see("#claims", "Yours to cut");
            assertThat(served.snapshot("tube").claims())
                    .filteredOn(claim -> claim.cutter().equals("day-shift"))
                    .hasSize(1);

            page.click("#account button");
            page.see("h1", "Sign in");
            page.assertNoScriptFailed();
        }
    }

    @Test
    void anAdminChangesAndRemovesUsersAndTokensWhileEventsFlow() throws IOException {
        addUser("apprentice", Role.VIEWER);
        String token = users.addToken("old-saw", Role.CUTTER);
        try (Browser page = Browser.start(folder.resolve("profile"))) {
            page.driver().get(web.address() + "/users");
            signIn(page, "office");
            page.click("[data-key=apprentice] button");
            page.click("#change-user [value=cutter]");
            erp.send(event("count", "StockReceived", "'stock':{'id':'short','size':10,'quantity':1}"));
            users.addToken("new-saw", Role.CUTTER);
            page.see("#users", "new-saw");
            page.click("#change-user .primary");
            page.see("#answer", "Saved");
            assertThat(users.user("apprentice").orElseThrow().role()).isEqualTo(Role.CUTTER);

            for (String name : List.of("apprentice", "old-saw")) {
                page.click("[data-key=" + name + "] button");
                page.click("dialog[open] .danger");
                page.driver().switchTo().alert().accept();
                page.see("#answer", "Removed");
            }
            assertThat(users.user("apprentice")).isEmpty();
            assertThat(users.ofToken(token)).isEmpty();
            page.assertNoScriptFailed();
        }
    }

    private static void signIn(Browser page, String name) {
        page.type("#sign-in [name=name]", name);
        page.type("#sign-in [name=password]", PASSWORD);
        page.click("#sign-in button");
    }

    private static Visitor trusting(CertificateFiles files, WebServer server) throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(files.read());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return new Visitor(HttpClient.newBuilder().sslContext(tls).build(), server.address(), List.of());
    }

    private static WebServer server(UsersFile file, @Nullable CertificateFiles certificate) {
        var access = new Access(InetAddress.getLoopbackAddress(), SHARED, Set.of(), file, certificate);
        return WebServer.start(served.installation(), served.registry(), access, 0, served.tables());
    }

    /** With a hash that is quick to check. */
    private static Visitor addUser(String name, Role role) throws IOException {
        users.add(new Account(name, role, Secrets.hashPassword(PASSWORD, 1)));
        return stranger.signedIn(name, PASSWORD);
    }

    private static String basic(String password) {
        return "Basic " + Base64.getEncoder().encodeToString(("office:" + password).getBytes(UTF_8));
    }

    private static String job() {
        await().atMost(Served.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> served.snapshot("tube").settled());
        return served.snapshot("tube").plan().jobs().get(0).id();
    }

    private static String claim(String id, String cutter) {
        return event(id, "JobClaimed", "'jobId':'" + job() + "','repeat':2,'cutter':'" + cutter + "'");
    }

    private static String event(String id, String type, String fields) {
        return "{'eventId':'" + id + "','material':'tube','type':'" + type + "'," + fields + "}";
    }
}
