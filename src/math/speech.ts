import type { Element } from 'hast';
import { mathmlMarkup } from './markup.ts';
import { mathmlToText } from './text.ts';

interface SpeechEngine {
  setupEngine(features: Record<string, string>): Promise<unknown>;
  engineReady(): Promise<unknown>;
  toSpeech(mathml: string): string;
}

/** The languages that the Speech Rule Engine has, with the rules that sound most natural in each. */
const RULES = new Map([
  ...['en', 'de', 'fr', 'it', 'hi', 'ko', 'nb', 'nn', 'sv', 'af'].map((code) => [code, 'clearspeak'] as const),
  ...['es', 'ca', 'da'].map((code) => [code, 'mathspeak'] as const),
]);

/**
 * Loads the Speech Rule Engine, and gives a function that reads a `math` element aloud. `language` is a BCP 47 tag; one
 * that the engine lacks is read in English.
 */
export async function loadSpeech(language = 'en'): Promise<(math: Element) => string> {
  const { createRequire } = await import('node:module');
  const engine: SpeechEngine = createRequire(import.meta.url)('speech-rule-engine');
  const code = language.toLowerCase().replace(/-.*/, '').replace(/^no$/, 'nb');
  const locale = RULES.has(code) ? code : 'en';
  const features = { locale, domain: RULES.get(locale) ?? 'clearspeak', modality: 'speech', markup: 'none' };
  await engine.setupEngine(features);
  await engine.engineReady();
  const spoken = new Map<string, string>();
  const speak = (math: Element, markup: string) => {
    try {
      // The engine is shared. With the rules loaded, this takes effect at once.
      void engine.setupEngine(features);
      return engine.toSpeech(markup) || mathmlToText(math);
    } catch {
      return mathmlToText(math);
    }
  };
  return (math) => {
    const markup = mathmlMarkup(math);
    const speech = spoken.get(markup) ?? speak(math, markup);
    spoken.set(markup, speech);
    return speech;
  };
}
