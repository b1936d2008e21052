package dev.recut.ops.web.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.users.Account;
import dev.recut.ops.users.Role;
import dev.recut.ops.users.Secrets;
import dev.recut.ops.web.console.page.Links;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;

/** Every form of the console in a real browser, while other events flow: when its answer is lost, its page is stale, and it is tapped twice. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FormsIT extends InBrowser {
    /**
     * A form, filled in and ready for its button.
     *
     * @param events how many it sends
     * @param interference what someone else does meanwhile; null if the form only adds, and depends on nothing
     * @param refusal what the form must then say
     */
    private record Filled(String button, int events, Runnable interference, String refusal) {}

    enum Form {
        DEFINE("rules"),
        RULES("rules"),
        REMOVE("remove"),
        ADD_ORDER("order"),
        AMEND_ORDER("order"),
        CANCEL("cancel"),
        REMAKE("remake"),
        DELIVERY("stock"),
        FURTHER_DELIVERY("delivery"),
        ARRIVED("arrived"),
        COUNT("stock"),
        WITHDRAW("withdraw"),
        PIN("pin"),
        CLAIM("claim"),
        COMPLETE("complete"),
        RELEASE("release"),
        DAMAGED("damaged"),
        HALF_CUT("half-cut"),
        HAND_OVER("hand-over"),
        REVERSE("reverse"),
        SPOIL("spoil"),
        MACHINE("machine"),
        OVERTIME("overtime"),
        CLOSE_DAY("close-day"),
        USUAL_DAY("usual-day"),
        UPLOAD("upload"),
        UNDO("undo"),
        ADD_USER("users/add"),
        ADD_TOKEN("users/token"),
        CHANGE_USER("users/change"),
        REMOVE_USER("users/remove");

        final String route;

        Form(String name) {
            route = "/console/" + name;
        }
    }

    /** Those that book nothing. */
    enum Question {
        QUOTE("quote", "Ready on"),
        QUOTE_LIST("quote-list", "Ready on"),
        PREVIEW("preview", "1 × order placed"),
        MAPPING("mapping", "is saved");

        final String route;
        final String answer;

        Question(String name, String answer) {
            route = "/console/" + name;
            this.answer = answer;
        }
    }

    @Test
    void theseAreAllTheForms() {
        assertThat(web.routes().stream()
                        .filter(route -> route.matches("POST /(?!api/|registry/).*"))
                        .map(route -> route.substring(5)))
                .containsOnly(Stream.of(
                                Stream.of(Form.values()).map(form -> form.route),
                                Stream.of(Question.values()).map(question -> question.route),
                                Stream.of("/console/example", "/sign-in", "/sign-out"),
                                // MitresAndDefectsIT posts this one.
                                Stream.of("/console/defect"),
                                // SteeringIT walks through these.
                                Stream.of(
                                                "next",
                                                "unpin",
                                                "pin-printed",
                                                "layout",
                                                "layout-step",
                                                "reserve",
                                                "free",
                                                "block",
                                                "unblock")
                                        .map(name -> "/console/" + name))
                        .flatMap(routes -> routes)
                        .toArray(String[]::new));
    }

    @Test
    @org.junit.jupiter.api.Order(1)
    void anEmptyInstallationLeadsToAPrintedPlanAndItsExampleLeavesNothingBehind() {
        page.click("#account button");
        signIn();
        lose("/console/example");
        page.click("#begin .primary");
        page.see("#answer", "No answer came");
        page.click("[data-again]");
        page.see("#jobs", "Tall side");
        assertThat(model.lists()).hasSize(1);
        page.click("#heading .primary");
        page.click("#as-it-is");
        page.see("h1", "Cut list: Example kitchen");
        assertThat(page.text("body")).contains("Cut sequence").doesNotContain("gap");

        visit(Links.LISTS);
        page.click("#sendings a.button");
        page.see("#undo", "Material removed");
        page.click("#undo .primary");
        page.see("#sendings", "Undone");
        page.click("#sendings a.button");
        page.see("#undo", "Nothing is left to undo");
        visit("/");
        page.see("#begin", "Nothing to plan yet");
    }

    @ParameterizedTest
    @EnumSource
    void aLostAnswerAndASecondTapBookNothingTwice(Form form) throws IOException {
        Filled filled = filled(form);
        long before = events();
        String accounts = users.accounts().toString();
        lose(form.route);

        Point spot = tap(filled.button());
        page.see(filled.button().startsWith("dialog") ? REPLY : "#answer", "No answer came");
        assertThat(users.accounts().toString().equals(accounts)).isEqualTo(filled.events() > 0);
        tapAt(spot);
        Browser.eventually(() -> {
            page.driver().findElements(By.cssSelector("[data-again]")).forEach(WebElement::click);
            assertThat(page.driver()
                            .findElements(By.cssSelector("dialog[open], form[inert], #answer .bad, [data-again]")))
                    .isEmpty();
        });
        tapAt(spot);

        assertThat(events()).isEqualTo(before + filled.events());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"DELIVERY", "FURTHER_DELIVERY", "REMAKE"})
    void aStalePageIsRefusedWithThePresentValue(Form form) throws IOException {
        Filled filled = filled(form);
        page.driver().executeScript("window.stale = true");
        filled.interference().run();
        long before = events();

        tap(filled.button());

        page.see(filled.button().startsWith("dialog") ? REPLY : "body", filled.refusal());
        assertThat(events()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void aQuestionWhoseAnswerWasLostIsAskedAgainAndBooksNothing(Question question) throws IOException {
        planPosts();
        long before = events();
        if (question == Question.QUOTE) {
            add("order", Map.of("size", "50"));
        } else {
            visit("/upload?material=" + material);
            page.click("summary");
            page.type("[name=save-mapping]", "rails");
            page.type("[name=orders]", file("rails.csv", "Id,Length,Qty\nrail,400,3\n"));
            page.see(".reply", "1 × order placed");
        }
        String button = question == Question.PREVIEW ? "#upload footer button" : "[data-post='" + question.route + "']";
        lose(question.route);
        page.click(button);
        String reply = question == Question.QUOTE ? REPLY : "#upload .reply";
        page.see(reply, "No answer came");
        if (question == Question.QUOTE_LIST) {
            page.click("#upload footer button");
        }
        page.click(button);
        page.see(reply, question.answer);
        assertThat(events()).isEqualTo(before);
    }

    @Test
    void theSpotOfACompleteDoesNotBookTheRestEvenOnceThePageIsFreeAgain() throws IOException {
        Filled filled = filled(Form.COMPLETE);
        Point spot = tap(filled.button());
        page.see("#answer", "Booked as cut");
        tapAt(spot);
        page.click("#answer button");
        page.see(".claim", "1 done");
        tap(filled.button());

        events();
        assertThat(book().claims().get(0).remaining()).isEqualTo(5);
    }

    @Test
    void aFormWhoseAnswerWasLostIsNotBookedAgainWithOtherValues() throws IOException {
        Filled filled = filled(Form.DELIVERY);
        lose(Form.DELIVERY.route);
        tap(filled.button());
        page.see("dialog[open] .reply", "No answer came");
        page.type("dialog[open] [name=quantity]", "6");
        tap(filled.button());
        page.see("dialog[open] .reply", "booked already");
        assertThat(book().problem().stock().get(0).quantity()).isEqualTo(15);
    }

    private Filled filled(Form form) throws IOException {
        planPosts();
        String remove = "dialog[open] .danger";
        return switch (form) {
            case DEFINE -> {
                material += "-new";
                visit("/");
                page.click("[data-open=rules-form]");
                page.type("dialog[open] [name=material]", material);
                yield new Filled(
                        SAVE,
                        1,
                        () -> tell(new Change.MaterialDefined(
                                Rules.builder(Kind.LINEAR).build())),
                        "already a material");
            }
            case RULES -> {
                edit("#heading");
                page.type("dialog[open] [name=kerf]", "3");
                yield new Filled(
                        SAVE,
                        1,
                        () -> tell(new Change.MaterialDefined(
                                Rules.builder(Kind.LINEAR).kerf(BigDecimal.ONE).build())),
                        "kerf is now 1");
            }
            case ADD_ORDER -> {
                add("order", Map.of("id", "cap", "size", "50"));
                yield new Filled(
                        SAVE,
                        1,
                        () -> tell(new Change.OrderPlaced(
                                Order.builder("cap", Shape.ofSize(60)).build())),
                        "already open");
            }
            case AMEND_ORDER -> {
                edit("#orders");
                page.type("dialog[open] [name=quantity]", "7");
                yield new Filled(SAVE, 1, () -> tell(new Change.OrderAmended(post(9))), "quantity is now 9, and was 6");
            }
            case CANCEL -> {
                edit("#orders");
                yield new Filled(remove, 1, () -> claim(2), "claimed is now 2");
            }
            case REMAKE -> {
                tell(new Change.JobCompleted(claim(6), null, List.of()));
                add("order", Map.of("id", "post", "size", "900"));
                page.click(SAVE);
                page.see("dialog[open] .reply", "with 6 cut");
                yield new Filled("dialog[open] [formaction$=remake]", 1, null, null);
            }
            case DELIVERY -> {
                add("stock", Map.of("id", "bar", "size", "1000", "quantity", "5"));
                yield new Filled(SAVE, 1, null, null);
            }
            case COUNT -> {
                edit("#stock");
                page.type("dialog[open] [name=quantity]", "11");
                yield new Filled(SAVE, 1, () -> claim(4), "quantity is now 6, and was 10");
            }
            case WITHDRAW -> {
                edit("#stock");
                yield new Filled(remove, 1, () -> claim(4), "quantity is now 6");
            }
            case CLAIM -> {
                atTheSaw();
                page.type("#jobs [name=repeat]", "2");
                yield new Filled("#jobs .primary", 1, () -> claim(1), "repeats open is now 5");
            }
            case COMPLETE, RELEASE -> {
                String claim = claim(6);
                atTheSaw();
                page.type(".claim [name=repeat]", "1");
                yield new Filled(
                        form == Form.COMPLETE ? ".claim .primary" : ".claim [formaction$=release]",
                        1,
                        () -> tell(new Change.JobCompleted(claim, 1L, List.of())),
                        "repeats left is now 5");
            }
            case DAMAGED, HALF_CUT, HAND_OVER -> {
                String claim = claim(6);
                String action = ".mishap[action$="
                        + form.name().toLowerCase(Locale.ROOT).replace('_', '-') + "] ";
                atTheSaw();
                page.click(".mishaps summary");
                page.type(".mishap [name=rests]", "0,95 m");
                page.type(".mishap [name=newName]", "late shift");
                yield new Filled(
                        action + "button",
                        1,
                        () -> tell(new Change.ClaimHandedOver(claim, "night")),
                        "cutter is now night");
            }
            case REVERSE -> {
                String claim = claim(6);
                tell(new Change.JobCompleted(claim, 1L, List.of()));
                String report = tell(new Change.JobCompleted(claim, 1L, List.of()));
                atTheSaw();
                yield new Filled(
                        "#reported button", 1, () -> tell(new Change.ReportReversed(report)), "already reversed");
            }
            case REMOVE -> {
                material += "-empty";
                tell(new Change.MaterialDefined(Rules.builder(Kind.LINEAR).build()));
                visit(Links.material(material));
                yield new Filled("#heading .danger", 1, () -> tell(bars("bar", 1000, 1)), "Only an empty material");
            }
            case FURTHER_DELIVERY, ARRIVED -> {
                tell(new Change.StockReceived(
                        Stock.builder("long", Shape.ofSize(7000))
                                .quantity(8L)
                                .availableAt(Moment.parse("2099-01-01"))
                                .build(),
                        false));
                if (form == Form.FURTHER_DELIVERY) {
                    add("stock", Map.of("id", "long", "size", "7000", "quantity", "2"));
                    page.click(SAVE);
                    yield new Filled("dialog[open] [formaction$=delivery]", 1, null, null);
                }
                visit("/purchases");
                String row = "#on-order tr[data-key='" + material + "/long'] ";
                page.type(row + "[name=arrived]", "2");
                yield new Filled(
                        row + "button",
                        1,
                        () -> tell(new Change.StockArrived("long", 3)),
                        "on order is now 0, and was 8");
            }
            case PIN -> {
                edit("#jobs");
                page.type("dialog[open] [name=repeat]", "4");
                yield new Filled(
                        SAVE, 1, () -> tell(Change.JobPinned.of("J1", null, null)), "pin is now set, and was not set");
            }
            case SPOIL -> {
                tell(new Change.JobCompleted(claim(1), null, List.of()));
                String code = LabelCode.tag(material) + ".1.1.1";
                visit(Links.label(code));
                yield new Filled(
                        "#spoil button",
                        1,
                        () -> tell(new Change.PiecesSpoiled("post", 1, null, code)),
                        "already booked as spoiled");
            }
            case MACHINE, OVERTIME, CLOSE_DAY, USUAL_DAY -> {
                String id = saw(100);
                Machine saw = model.machines().get(id);
                LocalDate day = TODAY.plusDays(2);
                set(saw.withDay(day, BigDecimal.valueOf(50)));
                visit("/machines");
                String row = "#board tr[data-key='" + saw.id() + "'] ";
                if (form == Form.MACHINE) {
                    page.click(row + "[data-drawn]");
                    fill(Map.of("minutes", "200"));
                    yield new Filled(
                            SAVE,
                            1,
                            () -> set(saw.withWeek(BigDecimal.TEN, saw.weekdays())),
                            "minutes a day is now 10");
                }
                String button = form == Form.OVERTIME ? "button" : "[formaction='" + form.route + "']";
                yield new Filled(
                        row + "[data-key='" + day + "'] " + button,
                        1,
                        () -> set(saw.withDay(day, BigDecimal.TEN)),
                        "is now 10, and was 50");
            }
            case ADD_USER, ADD_TOKEN -> {
                visit("/users");
                page.click("[data-open=add-" + (form == Form.ADD_USER ? "user]" : "token]"));
                fill(form == Form.ADD_USER ? Map.of("id", material, "password", PASSWORD) : Map.of("id", material));
                yield new Filled(SAVE, 0, this::addUser, "already");
            }
            case CHANGE_USER, REMOVE_USER -> {
                addUser();
                visit("/users");
                page.click("[data-key=" + material + "] button");
                page.click("dialog[open] [value=cutter]");
                yield new Filled(form == Form.CHANGE_USER ? SAVE : remove, 0, this::removeUser, "no user");
            }
            case UPLOAD -> {
                visit("/upload?material=" + material);
                page.type("[name=stock]", rack());
                page.see("#upload .reply", "quantity 10 quantity 12");
                yield new Filled("#upload .reply .primary", 1, () -> claim(4), "quantity 6 quantity 12");
            }
            case UNDO -> {
                served.recut("send", "--material", material, "--stock", rack()).printed();
                visit("/sendings");
                page.see("#sendings tbody tr", material + ", in rack.csv");
                page.click("#sendings a.button");
                page.see("#undo", "quantity 12 quantity 10");
                yield new Filled("#undo .primary", 1, () -> claim(4), "quantity 8 quantity 6");
            }
        };
    }

    private void addUser() {
        assertThatCode(() -> users.add(new Account(material, Role.VIEWER, Secrets.hashPassword(PASSWORD, 1))))
                .doesNotThrowAnyException();
    }

    private void removeUser() {
        assertThatCode(() -> users.remove(material)).doesNotThrowAnyException();
    }

    private static String rack() throws IOException {
        return file("rack.csv", "Name,Length,Qty\nbar,1000,12\n");
    }

    /** The events of forms and lists that this material and the machines have taken, once no form is under way. */
    private long events() {
        Browser.eventually(() -> assertThat(page.driver().findElements(By.cssSelector("form[inert]")))
                .isEmpty());
        return Stream.of("console/", "list/", "undo/")
                .flatMap(start -> Stream.of(material, Event.MACHINES).flatMap(id -> model.outcomes(id, start).stream()))
                .filter(outcome -> !outcome.isDenied() && !outcome.eventId().endsWith("/all"))
                .count();
    }
}
