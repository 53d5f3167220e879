<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.adws</groupId>
    <artifactId>adws-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adws-dsl</artifactId>
  <name>ADWS dsl</name>
  <description>Task groups for Kotlin coroutines, and the ADWS CoroutineDispatcher.</description>

  <dependencies>
    <dependency>
      <groupId>dev.adws</groupId>
      <artifactId>adws-scheduler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlin</groupId>
      <artifactId>kotlin-stdlib</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-coroutines-core-jvm</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile</id>
            <phase>process-sources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <sourceDirs>
                <sourceDir>${project.basedir}/src/main/kotlin</sourceDir>
                <sourceDir>${project.basedir}/src/main/java</sourceDir>
              </sourceDirs>
              <args>
                <arg>-Xexplicit-api=strict</arg>
                <arg>-Werror</arg>
                <!-- Null checks of parameters cost time on the spawn path. -->
                <arg>-Xno-param-assertions</arg>
                <arg>-Xno-call-assertions</arg>
                <arg>-Xno-receiver-assertions</arg>
              </args>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <systemPropertyVariables>
                <kotlinx.coroutines.debug>off</kotlinx.coroutines.debug>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <!-- Debug mode gives every coroutine a thread context element, and copies exceptions. -->
          <execution>
            <id>debug-mode</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/CoroutinesTest.*</include>
                <include>**/StructureAndFailureTest.*</include>
              </includes>
              <reportNameSuffix>debug-mode</reportNameSuffix>
              <systemPropertyVariables>
                <kotlinx.coroutines.debug>on</kotlinx.coroutines.debug>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
