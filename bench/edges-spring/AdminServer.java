package app;

import de.codecentric.boot.admin.server.config.EnableAdminServer;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts Spring Boot Admin's server, and prints each bean with the beans that it was given. */
@SpringBootApplication
@EnableAdminServer
public class AdminServer {
  public static void main(String[] args) {
    ConfigurableApplicationContext context = SpringApplication.run(AdminServer.class, args);
    ConfigurableListableBeanFactory factory = context.getBeanFactory();
    for (String name : factory.getBeanDefinitionNames()) {
      String holder = factory.getBeanDefinition(name).getFactoryBeanName();
      Class<?> type = factory.getType(holder == null ? name : holder);
      if (type == null || !type.getName().startsWith("de.codecentric.")) continue;
      System.out.println("bean " + name);
      for (String needed : factory.getDependenciesForBean(name)) {
        if (factory.containsBeanDefinition(needed) && !needed.equals(holder)) System.out.println("edge " + name + " -> " + needed);
      }
    }
    System.exit(SpringApplication.exit(context));
  }
}
