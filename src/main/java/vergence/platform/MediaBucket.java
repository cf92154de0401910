package vergence.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** Media in an S3 bucket. FFmpeg and the HTTP server both read files, so each node keeps copies of what it uses. */
final class MediaBucket implements MediaFiles {
    /** S3 takes at most 5 GB in one request and 10,000 parts, and each part is held in memory. */
    private static final int PART_BYTES = 16 << 20;

    private static final Duration CACHE_LIFETIME = Duration.ofDays(7);
    private static final Duration EVICTION_INTERVAL = Duration.ofHours(1);

    private final S3Client s3;
    private final String bucket;
    private final MediaFolder cache;

    /** So that a crowd asking for one new clip fetches it once. */
    private final ConcurrentMap<String, Object> fetching = new ConcurrentHashMap<>();

    private volatile Instant evicted = Instant.EPOCH;

    MediaBucket(String bucket, MediaFolder cache) throws IOException {
        this.bucket = bucket;
        this.cache = cache;
        Files.createDirectories(cache.root());
        // Keys and region are always given, so the SDK never goes looking for them on a metadata service.
        S3ClientBuilder client = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .region(Region.of(setting("REGION").orElse("us-east-1")))
                .credentialsProvider(StaticCredentialsProvider.create(
                        AwsBasicCredentials.create(required("ACCESS_KEY"), required("SECRET_KEY"))))
                // Many S3-compatible stores refuse the SDK's newer checksums. Each download is checked against its
                // name.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
        setting("ENDPOINT")
                .ifPresent(endpoint ->
                        client.endpointOverride(URI.create(endpoint)).forcePathStyle(true));
        this.s3 = client.build();
    }

    @Override
    public void put(String id, Path file) throws IOException {
        if (Files.size(file) <= PART_BYTES) {
            s3.putObject(request -> request.bucket(bucket).key(id), file);
        } else {
            putInParts(id, file);
        }
        cache.put(id, file);
        evictUnused();
    }

    private void putInParts(String id, Path file) throws IOException {
        String upload = s3.createMultipartUpload(
                        request -> request.bucket(bucket).key(id))
                .uploadId();
        List<CompletedPart> parts = new ArrayList<>();
        try (InputStream content = Files.newInputStream(file)) {
            for (byte[] part = content.readNBytes(PART_BYTES); part.length > 0; part = content.readNBytes(PART_BYTES)) {
                int number = parts.size() + 1;
                String tag = s3.uploadPart(
                                request -> request.bucket(bucket)
                                        .key(id)
                                        .uploadId(upload)
                                        .partNumber(number),
                                RequestBody.fromBytes(part))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
            }
            s3.completeMultipartUpload(request ->
                    request.bucket(bucket).key(id).uploadId(upload).multipartUpload(whole -> whole.parts(parts)));
        } catch (IOException | RuntimeException e) {
            s3.abortMultipartUpload(request -> request.bucket(bucket).key(id).uploadId(upload));
            throw e;
        }
    }

    @Override
    public Path file(String id) {
        Path copy = cache.file(id);
        try {
            if (Files.exists(copy)) {
                return Files.setLastModifiedTime(copy, FileTime.from(Instant.now()));
            }
            synchronized (fetching.computeIfAbsent(id, ignored -> new Object())) {
                if (!Files.exists(copy)) {
                    fetch(id);
                }
            }
        } catch (NoSuchKeyException absent) {
            // The caller finds no file, as it would in a folder.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            fetching.remove(id);
        }
        return copy;
    }

    private void fetch(String id) throws IOException {
        evictUnused();
        Path download = Files.createTempFile(cache.root(), "download", null);
        try (InputStream content =
                s3.getObject(request -> request.bucket(bucket).key(id))) {
            Files.copy(content, download, StandardCopyOption.REPLACE_EXISTING);
            if (!Hashes.of(download).equals(id)) {
                throw new IOException("The object " + id + " in the bucket is damaged.");
            }
            cache.put(id, download);
        } finally {
            Files.deleteIfExists(download);
        }
    }

    @Override
    public void delete(String id) throws IOException {
        s3.deleteObject(request -> request.bucket(bucket).key(id));
        cache.delete(id);
    }

    @Override
    public void check() {
        s3.headBucket(request -> request.bucket(bucket));
    }

    private void evictUnused() throws IOException {
        Instant now = Instant.now();
        if (evicted.plus(EVICTION_INTERVAL).isAfter(now)) {
            return;
        }
        evicted = now;
        try (Stream<Path> stale = Files.find(
                cache.root(),
                2,
                (path, facts) -> facts.isRegularFile()
                        && facts.lastModifiedTime()
                                .toInstant()
                                .plus(CACHE_LIFETIME)
                                .isBefore(now))) {
            for (Path file : stale.toList()) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static Optional<String> setting(String name) {
        return Optional.ofNullable(System.getenv("VERGENCE_S3_" + name)).filter(value -> !value.isBlank());
    }

    private static String required(String name) {
        return setting(name)
                .orElseThrow(
                        () -> Problem.invalid("VERGENCE_S3_BUCKET is set, so VERGENCE_S3_" + name + " must be too."));
    }
}
