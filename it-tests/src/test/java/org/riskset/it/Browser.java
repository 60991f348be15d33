package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, as installed on the PATH. Nothing is downloaded. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    /** Skips the test if there is no browser, or fails it under {@code -Driskset.browser.required=true}. */
    Browser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        boolean found = chromium.isPresent() && chromedriver.isPresent();
        String missing = "chromium and chromedriver must be on the PATH to test the report in a browser";
        assertThat(found || !Boolean.getBoolean("riskset.browser.required"))
                .as(missing)
                .isTrue();
        assumeTrue(found, missing);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                // The sandbox cannot start in a container or as root, and only our own page is opened.
                .addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-component-update");
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options);
    }

    /** Opens a file, and forgets the requests and messages of any before it. */
    void open(Path file) throws IOException {
        driver.get("about:blank");
        requests();
        console();
        driver.get(file.toUri().toString());
    }

    void setWidth(int pixels) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    }

    /** The addresses asked for since the last call. */
    List<String> requests() throws IOException {
        List<String> addresses = new ArrayList<>();
        ObjectMapper json = new ObjectMapper();
        for (LogEntry entry : driver.manage().logs().get("performance")) {
            JsonNode event = json.readTree(entry.getMessage()).get("message");
            if (event.get("method").asText().equals("Network.requestWillBeSent")) {
                addresses.add(event.at("/params/request/url").asText());
            }
        }
        return addresses;
    }

    /** The console's messages since the last call. A request that the page's policy blocks leaves one. */
    List<String> console() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The text that a reader sees in each matching element. */
    List<String> texts(String selector) {
        return list(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText ?? e.textContent)", selector);
    }

    /** What a script returns, which must be an array. */
    List<String> list(String script, Object... arguments) {
        return ((List<?>) driver.executeScript(script, arguments))
                .stream().map(String::valueOf).toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }
}
