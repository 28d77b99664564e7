import { describe, expect, test } from 'vitest'
import { project } from './project.ts'

describe('slug', () => {
  test('warns of an argument that was not UTF-8', () => {
    expect(project().shell("permaslug slug $'Caf\\xe9'").stderr).toContain('--encoding')
  })
})
