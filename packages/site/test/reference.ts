// Pages of an API reference, in the markup of several generators.
import { THEMES } from './built.ts'
import { prose } from './content.ts'

const text = (topic) => (topic ? `<p>${prose(topic, 30)}</p>` : '')

/** Each takes a member's id, its name and the topic of its text. */
export const MEMBERS = {
  anchor: (id, name, topic) => `<a id="${id}"></a><div><b>${name}()</b>${text(topic)}</div>`,
  heading: (id, name, topic) => `<h2 id="${id}">${name}()</h2>${text(topic)}`,
  term: (id, name, topic) => `<dl><dt id="${id}">${name}()</dt><dd>${text(topic)}</dd></dl>`,
  row: (id, name, topic) =>
    `<table><tr id="${id}"><td><a href="#${id}">${name}</a>()</td><td>${text(topic)}</td></tr></table>`,
  oldDoxygen: (id, name, topic, parameter = 'int') =>
    `<a class="anchor" id="${id}"></a><div class="memitem"><table class="memname"><tr><td class="memname">void Pump::${name}</td><td>(</td><td class="paramtype">${parameter}</td><td>)</td></tr></table><div class="memdoc">${text(topic)}</div></div>`,
  doxygen: (id, name, topic, parameter = 'int') =>
    `<a id="${id}"></a><h2 class="memtitle"><a href="#${id}">◆ </a>${name}()</h2><div class="memitem"><table class="memname"><tr><td class="memname">void Pump::${name}</td><td>(</td><td class="paramtype">${parameter}</td><td>)</td></tr></table><div class="memdoc">${text(topic)}</div></div>`,
  rustdoc: (id, name, topic) =>
    `<details open><summary><section id="${id}"><a href="/src/pump.html#12">Source</a><a href="#${id}">§</a><h4>pub fn ${name}(&amp;self)</h4></section></summary><div>${text(topic)}</div></details>`,
}

export const reference = (title, ...members) =>
  THEMES.main(`<h1>${title}</h1><h2 id="details">Details</h2><p>${prose(title)}</p>${members.join('\n')}`)

/** The class `Pump`, whose members have ids that start with `prefix`. */
export const pump = (member, prefix) =>
  reference('Pump', member(`${prefix}1`, 'start', 'start'), member(`${prefix}2`, 'stop', 'stop'))
