def project = new File(request.outputDirectory, request.artifactId)

// In batch mode the archetype plugin checks no options itself.
[layout: ['full', 'single'], backend: ['jetty', 'undertow', 'netty']].each { option, choices ->
    if (!(request.properties[option] in choices)) {
        throw new IllegalArgumentException(
                "-D$option must be one of ${choices.join(', ')}. Remove $project and generate it again.")
    }
}

def layouts = new File(project, 'layouts')
new File(layouts, request.properties.layout).eachFile { it.renameTo(new File(project, it.name)) }
layouts.deleteDir()

// Maven leaves a file of this name out of a jar.
new File(project, 'gitignore').renameTo(new File(project, '.gitignore'))
