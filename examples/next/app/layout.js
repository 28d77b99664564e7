import { routes } from 'virtual:permaslug/routes'
import './style.css'

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          {routes.map(({ path, title }) => (
            <a key={path} href={path}>
              {title}
            </a>
          ))}
        </nav>
        {children}
      </body>
    </html>
  )
}
