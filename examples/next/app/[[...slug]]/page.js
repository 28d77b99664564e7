import { routes } from 'virtual:permaslug/routes'
import { notFound } from 'next/navigation'

export const generateStaticParams = () => routes.map(({ slug }) => ({ slug: slug ? slug.split('/') : [] }))

async function routeOf(params) {
  const { slug = [] } = await params
  return routes.find((route) => route.slug === decodeURIComponent(slug.join('/'))) ?? notFound()
}

export async function generateMetadata({ params }) {
  return { title: (await routeOf(params)).title }
}

export default async function Page({ params }) {
  const { locale, load } = await routeOf(params)
  const { default: Content } = await load()
  return (
    <main lang={locale}>
      <Content />
    </main>
  )
}
