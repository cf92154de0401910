package vergence.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Media in an S3 bucket. FFmpeg and the HTTP server both read files, so each node keeps copies of what it uses. */
final class MediaBucket implements MediaFiles {
    /** S3 takes at most 5 GB in one request and 10,000 parts, and each part is held in memory. */
    private static final int PART_BYTES = 16 << 20;

    private static final Duration CACHE_LIFETIME = Duration.ofDays(7);
    private static final Duration USE_INTERVAL = Duration.ofDays(1);
    private static final Duration EVICTION_INTERVAL = Duration.ofHours(1);

    /** The SDK repeats a request that fails, but not one whose body breaks off. */
    private static final int TRIES_WITHOUT_PROGRESS = 3;

    private static final int FORBIDDEN = 403;
    private static final int BUFFER_BYTES = 64 << 10;

    private final S3Client s3;
    private final BucketSettings settings;
    private final String bucket;
    private final MediaFolder cache;

    /** So that a crowd asking for one new clip fetches it once. */
    private final ConcurrentMap<String, Object> fetching = new ConcurrentHashMap<>();

    private volatile Instant evicted = Instant.EPOCH;

    MediaBucket(BucketSettings settings, MediaFolder cache) throws IOException {
        this.settings = settings;
        this.bucket = settings.name();
        this.cache = cache;
        Files.createDirectories(cache.root());
        // Keys and region are always given, so the SDK never goes looking for them on a metadata service.
        S3ClientBuilder client = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .region(Region.of(settings.region()))
                .credentialsProvider(StaticCredentialsProvider.create(settings.keys()))
                // Many S3-compatible stores refuse the SDK's newer checksums. Each download is checked against its
                // name.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
        settings.endpoint()
                .ifPresent(endpoint -> client.endpointOverride(endpoint).forcePathStyle(true));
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
                return noteUse(copy);
            }
            synchronized (fetching.computeIfAbsent(id, ignored -> new Object())) {
                if (!Files.exists(copy)) {
                    evictUnused();
                    Optional<Damage> damage = fetch(id, true).filter(found -> found != Damage.MISSING);
                    if (damage.isPresent()) {
                        throw new DamagedMediaException(id, damage.get());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            fetching.remove(id);
        }
        return copy;
    }

    /** A copy that is damaged is downloaded again. */
    @Override
    public Path intactFile(String id) {
        Path copy = cache.file(id);
        try {
            if (Damage.of(copy, id).isPresent()) {
                cache.delete(id);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!Files.exists(file(id))) {
            throw new DamagedMediaException(id, Damage.MISSING);
        }
        return copy;
    }

    @Override
    public Optional<Damage> inspect(String id) throws IOException {
        return fetch(id, false);
    }

    /** Only now and then, since a file whose date has changed is checked again. */
    private static Path noteUse(Path copy) throws IOException {
        Instant now = Instant.now();
        boolean due =
                Files.getLastModifiedTime(copy).toInstant().plus(USE_INTERVAL).isBefore(now);
        return due ? Files.setLastModifiedTime(copy, FileTime.from(now)) : copy;
    }

    private Optional<Damage> fetch(String id, boolean keep) throws IOException {
        Path download = Files.createTempFile(cache.root(), "download", null);
        try {
            download(id, download);
            if (!Hashes.of(download).equals(id)) {
                return Optional.of(Damage.ALTERED);
            }
            if (keep) {
                cache.put(id, download);
            }
            return Optional.empty();
        } catch (NoSuchKeyException absent) {
            return Optional.of(Damage.MISSING);
        } catch (S3Exception refusal) {
            // As for an object that was moved to cold storage. If the whole bucket refuses, that is an outage.
            if (refusal.statusCode() != FORBIDDEN) {
                throw refusal;
            }
            s3.headBucket(request -> request.bucket(bucket));
            return Optional.of(Damage.UNREADABLE);
        } finally {
            Files.deleteIfExists(download);
        }
    }

    /** A download that is cut goes on from where it stopped. */
    private void download(String id, Path to) throws IOException {
        try (FileChannel file = FileChannel.open(to, StandardOpenOption.WRITE)) {
            long furthest = 0;
            int fruitless = 0;
            while (!appendRest(id, to, file)) {
                fruitless = file.size() > furthest ? 0 : fruitless + 1;
                furthest = Math.max(furthest, file.size());
                if (fruitless == TRIES_WITHOUT_PROGRESS) {
                    throw SdkClientException.create(
                            "The download of " + id + " keeps breaking off after " + furthest + " bytes.");
                }
            }
        }
    }

    /** Returns whether the file is whole. Only a fault of the local disk is an IOException. */
    private boolean appendRest(String id, Path to, FileChannel file) throws IOException {
        String range = file.size() == 0 ? null : "bytes=" + file.size() + "-";
        ResponseInputStream<GetObjectResponse> content =
                s3.getObject(request -> request.bucket(bucket).key(id).range(range));
        try {
            if (content.response().contentRange() == null) {
                file.truncate(0);
            }
            long start = file.size();
            OutputStream out = Channels.newOutputStream(file);
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = readUntilCut(content, buffer); count >= 0; count = readUntilCut(content, buffer)) {
                out.write(buffer, 0, count);
            }
            Long promised = content.response().contentLength();
            return promised == null ? Hashes.of(to).equals(id) : file.size() - start == promised;
        } finally {
            IOUtils.closeQuietly(content);
        }
    }

    /** A connection that is closed early looks like the end of the body anyway, so only the length tells. */
    private static int readUntilCut(InputStream content, byte[] buffer) {
        try {
            return content.read(buffer);
        } catch (IOException | SdkException cut) {
            return -1;
        }
    }

    @Override
    public void delete(String id) throws IOException {
        s3.deleteObject(request -> request.bucket(bucket).key(id));
        cache.delete(id);
    }

    @Override
    public void check() {
        try {
            s3.headBucket(request -> request.bucket(bucket));
        } catch (SdkException e) {
            throw Problem.unavailable(settings.explain(e instanceof S3Exception ? withReason(e) : e));
        }
    }

    /** The answer to a HEAD has no body to say why, and the answer to a listing has. */
    private SdkException withReason(SdkException refusal) {
        try {
            s3.listObjects(request -> request.bucket(bucket).maxKeys(1));
            return refusal;
        } catch (SdkException explained) {
            return explained;
        }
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
}
