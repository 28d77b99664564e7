import { load, summaryOf } from './content.ts'

export const SHARED = { locales: ['en', 'de'], sharedIds: 'en' }

const section = (heading, text, code) =>
  `## ${heading}\n\n${text}\n\n${code ? `\`\`\`\n${code}\n\`\`\`\n\n` : ''}`

export const markdown = (...sections) => sections.join('\n\n')

export const EN = {
  install: section('Install', 'Get the package first.', 'npm install kettle'),
  run: section('Run', 'Fill it and switch it on.', 'npx kettle boil --litres 2'),
  stop: section('Stop', 'It can be ended at any time.', 'npx kettle halt --now'),
}

export const DE = {
  install: section('Einrichten', 'Holen Sie zuerst das Paket.', 'npm install kettle'),
  run: section('Starten', 'Füllen und einschalten.', 'npx kettle boil --litres 2'),
  stop: section('Anhalten', 'Es lässt sich jederzeit beenden.', 'npx kettle halt --now'),
  clean: section('Entkalken', 'Einmal im Monat mit Essig.', 'npx kettle descale --vinegar'),
  legal: section('Impressum', 'Angaben zum Anbieter dieser Seiten.'),
}

/** The ids of a German page, each with its aliases. */
export async function translate(original, translation, options = {}) {
  const site = await load({ 'en/a.md': original, 'de/a.md': translation }, { ...SHARED, ...options })
  return summaryOf(site).ids['/de/a']
}
