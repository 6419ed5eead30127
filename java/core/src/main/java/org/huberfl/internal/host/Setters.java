package org.huberfl.internal.host;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Calls the methods of the facade's builders and options by name. */
final class Setters {
  /** Listing a class's methods copies them all, so it is done once. */
  private static final Map<Class<?>, Map<String, Method>> METHODS = new ConcurrentHashMap<>();

  private Setters() {}

  /** Returns the public method with a name and a number of parameters, or null. */
  static Method find(Object target, String name, int parameters) {
    return METHODS.computeIfAbsent(target.getClass(), Setters::list).get(name + "/" + parameters);
  }

  /** Labels arrive as codes, so an overload for texts is passed over. */
  private static Map<String, Method> list(Class<?> type) {
    Map<String, Method> methods = new HashMap<>();
    for (Method method : type.getMethods()) {
      if (!List.of(method.getParameterTypes()).contains(String[].class)) {
        methods.putIfAbsent(method.getName() + "/" + method.getParameterCount(), method);
      }
    }
    return methods;
  }

  /** Calls a method, and lets through what it throws. */
  static Object invoke(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
