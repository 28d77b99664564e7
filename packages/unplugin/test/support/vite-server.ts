import { createServer } from 'vite'
import { onTestFinished } from 'vitest'
import { newLog, viteConfig } from './bundlers.ts'

export async function startServer(root, options, config) {
  const log = newLog()
  const server = await createServer({
    ...viteConfig(root, options, log),
    server: { host: '127.0.0.1', port: 0 },
    ...config,
  })
  onTestFinished(() => server.close())
  await server.listen()
  return { server, log, origin: `http://127.0.0.1:${server.httpServer.address().port}` }
}
