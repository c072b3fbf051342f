<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.foldwatch</groupId>
    <artifactId>foldwatch</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>demo-sim</artifactId>
  <description>A plain simulator that knows nothing of Foldwatch, with its hook files.</description>

  <build>
    <finalName>demo-sim</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.example.sim.Main</mainClass>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
