package dev.waybill.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.text.Text;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.UriComponentsBuilder;

/** A file sent as the raw body of a request, or as the file of a multipart form. */
public final class Upload {
    private final String name;
    private final byte[] content;

    private Upload(String name, byte[] content) {
        this.name = name;
        this.content = content;
    }

    public static Upload read(HttpServletRequest request, int mostBytes) throws IOException {
        if (request.getContentLengthLong() > mostBytes + 65_536L) {
            throw tooLarge(mostBytes);
        }
        if (!requireNonNullElse(request.getContentType(), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/")) {
            return of(query(request, "name").orElse("upload"), request.getInputStream(), mostBytes);
        }
        List<Part> files;
        try {
            files = request.getParts().stream()
                    .filter(part -> part.getSubmittedFileName() != null
                            || part.getName().equals("file"))
                    .toList();
        } catch (IOException | ServletException | IllegalStateException e) {
            throw new ApiException(
                    HttpStatus.BAD_REQUEST,
                    "The multipart body is malformed, or over the limit of " + (mostBytes >> 20) + " MB.");
        }
        if (files.size() != 1) {
            throw ApiException.badField("file", "must be given once");
        }
        try (InputStream file = files.get(0).getInputStream()) {
            return of(requireNonNullElse(files.get(0).getSubmittedFileName(), "upload"), file, mostBytes);
        }
    }

    /** Asking the servlet for a parameter would swallow a body that curl has labelled as a form. */
    public static Optional<String> query(HttpServletRequest request, String name) {
        String value = UriComponentsBuilder.newInstance()
                .query(request.getQueryString())
                .build()
                .getQueryParams()
                .getFirst(name);
        try {
            return Optional.ofNullable(value).map(raw -> URLDecoder.decode(raw, UTF_8));
        } catch (IllegalArgumentException e) {
            throw ApiException.badField(name, "must be percent-encoded");
        }
    }

    /** In the query or, with a multipart file, among the form's fields. */
    public static boolean isDryRun(HttpServletRequest request) {
        boolean form = requireNonNullElse(request.getContentType(), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/");
        return Stream.of("dry_run", "dryRun")
                .anyMatch(name ->
                        isTrue(name, form ? Optional.ofNullable(request.getParameter(name)) : query(request, name)));
    }

    private static boolean isTrue(String name, Optional<String> given) {
        String value = given.orElse("false");
        if (!value.matches("true|false")) {
            throw ApiException.badField(name, "must be true or false");
        }
        return value.equals("true");
    }

    private static Upload of(String name, InputStream in, int mostBytes) throws IOException {
        byte[] content = in.readNBytes(mostBytes + 1);
        if (content.length > mostBytes) {
            throw tooLarge(mostBytes);
        }
        return new Upload(Text.oneLine(name, 200), content);
    }

    private static ApiException tooLarge(int mostBytes) {
        return new ApiException(
                HttpStatus.CONTENT_TOO_LARGE, "The file is over the limit of " + (mostBytes >> 20) + " MB. Split it.");
    }

    public String name() {
        return name;
    }

    public byte[] content() {
        return content;
    }
}
