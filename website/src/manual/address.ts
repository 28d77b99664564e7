// Where the site and its source are. Both come from the environment, so that no fork has to edit a file.
const { DOCS_URL, GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env

const url = DOCS_URL ? new URL(DOCS_URL) : undefined

export const origin = url?.origin
/** Ends with a slash. */
export const base = (url?.pathname ?? '').replace(/\/?$/, '/')
export const repository =
  GITHUB_SERVER_URL && GITHUB_REPOSITORY ? `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}` : undefined
