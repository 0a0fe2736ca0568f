package org.anonvote.system.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A fresh tab on the shared stack for each test. It fails the test on a console error or a request to another server. */
final class Tab implements BeforeEachCallback, AfterEachCallback {
    private static final double PATIENCE_MILLIS = 60_000;

    private final List<String> faults = new ArrayList<>();
    private final List<String> tolerated = new ArrayList<>();
    private Page page;
    private Api api;

    @Override
    public void beforeEach(ExtensionContext context) {
        Path program = Product.programOrSkip("chromium");
        api = new Api(SharedStack.get().url());
        page = context.getRoot()
                .getStore(ExtensionContext.Namespace.create(Tab.class))
                .computeIfAbsent(Chromium.class, key -> Chromium.launch(program), Chromium.class)
                .browser()
                .newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().contains(api.url().getAuthority())) {
                faults.add("A request left the server: " + request.url());
            }
        });
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (page != null) {
            page.close();
            assertThat(faults)
                    .filteredOn(fault -> tolerated.stream().noneMatch(fault::contains))
                    .isEmpty();
        }
    }

    /** Chromium logs each refused request as an error, so a test that provokes one names it. */
    void tolerate(String error) {
        tolerated.add(error);
    }

    Page page() {
        return page;
    }

    Api api() {
        return api;
    }

    void open(String path) {
        page.navigate(api.url().resolve("/#" + path).toString());
    }

    /** Submits through the API, and waits until the batch is complete. */
    String solved(String submission) {
        String id = api.submit(submission);
        api.awaitComplete(id);
        return id;
    }

    Locator find(String selector) {
        return page.locator(selector);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    Locator button(String name) {
        return named(AriaRole.BUTTON, name);
    }

    Locator link(String name) {
        return named(AriaRole.LINK, name);
    }

    Locator tab(String title) {
        return named(AriaRole.TAB, title);
    }

    /** Opens one of a result's tabs. */
    void choose(String title) {
        tab(title).click();
    }

    Locator card(String title) {
        return named(AriaRole.REGION, title);
    }

    void paste(Locator cell, String text) {
        cell.evaluate("""
                (cell, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData("text/plain", text);
                  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
                }""", text);
    }

    Download download(Locator button) {
        return page.waitForDownload(button::click);
    }

    String downloadText(Locator button) throws IOException {
        return Files.readString(download(button).path());
    }

    private Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    /** One for all tests; JUnit closes it after the last. */
    private record Chromium(Playwright playwright, Browser browser) implements AutoCloseable {
        static Chromium launch(Path program) {
            Playwright playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            BrowserType.LaunchOptions options = new BrowserType.LaunchOptions()
                    .setExecutablePath(program)
                    .setArgs(List.of("--disable-gpu", "--disable-quic"));
            return new Chromium(playwright, playwright.chromium().launch(options));
        }

        @Override
        public void close() {
            playwright.close();
        }
    }
}
