import fc from "fast-check";
import { expect, test } from "vitest";
import { redact } from "./redact.ts";

test.each([
  ["http://anna:s3cret@radio.example/live", "http://anna:***@radio.example/live"],
  ["rtsp://admin:p@ss/w#rd@10.0.0.2:554/h264", "rtsp://admin:***@10.0.0.2:554/h264"],
  ["rtsp://admin:12345@10.0.0.2/", "rtsp://admin:***@10.0.0.2/"],
  ["rtsp://admin:two words@camera/", "rtsp://admin:***@camera/"],
  ["icecast://anna@mail.example:s3cret@host/live", "icecast://anna@mail.example:***@host/live"],
  ["https://t0ken@host/a", "https://***@host/a"],
  ["rtmp://live.example/app/abc-123?x=1: refused.", "rtmp://live.example/app/***: refused."],
  ["srt://host:9000?mode=caller&passphrase=abc&latency=2", "srt://host:9000?mode=caller&passphrase=***&latency=2"],
  ["Cannot open 'http://host/a.m3u8?token=ab.c=='.", "Cannot open 'http://host/a.m3u8?token=***'."],
  ["rtsp://camera/user=admin_password=abc_channel=1", "rtsp://camera/user=admin_password=***"],
  ["http://tv.example/live/anna/s3cret/17.ts", "http://tv.example/live/anna/***/17.ts"],
])("%s loses its secret", (text, shown) => {
  expect(redact(text)).toBe(shown);
  expect(redact(shown)).toBe(shown);
});

test.each([
  "udp://@:1234",
  "udp://10.0.0.1@239.1.1.1:1234",
  "http://host:8000/show@night.mp3?rate=128",
  "http://[::1]:8000/a@b",
  "http://host:8000: write to desk@host",
  "pulse:@DEFAULT_MONITOR@",
  "rtmp://host/app",
])("%s has none", (text) => expect(redact(text)).toBe(text));

test("no password survives, whatever signs it holds", () => {
  const password = fc.string({ maxLength: 12 }).map((signs) => `Qz${signs.replaceAll(" ", "")}Zq`);
  const hides = (secret) => !/Qz|Zq/.test(redact(`Opening rtsp://anna:${secret}@camera:554/a failed.`));
  fc.assert(fc.property(password, hides), { seed: 1, numRuns: 300 });
});
