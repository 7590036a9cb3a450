package dev.waybill.console;

import dev.waybill.access.Scope;
import dev.waybill.access.Users;
import dev.waybill.api.ApiException;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Login, CSRF tokens and security headers, for the console alone: the API has keys, and webhooks have signatures. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
@EnableWebSecurity
class ConsoleSecurity implements WebMvcConfigurer, HandlerInterceptor {
    static final String LOGIN = "/console/login";

    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final Users users;

    ConsoleSecurity(Users users) {
        this.users = users;
    }

    @Bean
    SecurityFilterChain console(HttpSecurity http) {
        // A management port of its own gets this chain on every path.
        return http.securityMatcher("/console/**")
                .authorizeHttpRequests(requests -> requests.requestMatchers(LOGIN, "/console/assets/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .formLogin(login -> login.loginPage(LOGIN)
                        .defaultSuccessUrl("/console")
                        .failureHandler((request, response, why) ->
                                response.sendRedirect(LOGIN + (why instanceof LockedException ? "?wait" : "?wrong"))))
                .logout(logout -> logout.logoutUrl("/console/logout").logoutSuccessUrl(LOGIN))
                .exceptionHandling(
                        errors -> errors.accessDeniedHandler((request, response, why) -> response.sendError(403)))
                .headers(headers -> headers.contentSecurityPolicy(csp -> csp.policyDirectives(POLICY)))
                .build();
    }

    @Bean
    FilterRegistrationBean<Filter> onlyOnTheConsole(@Qualifier("springSecurityFilterChain") Filter chain) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(chain);
        registration.addUrlPatterns("/console/*");
        return registration;
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/console/assets/**")
                .addResourceLocations(
                        "classpath:/console/", "classpath:/META-INF/resources/webjars/htmx.org/2.0.4/dist/")
                .setCacheControl(CacheControl.noCache());
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addRedirectViewController("/", "/console");
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/console/**").excludePathPatterns(LOGIN, "/console/assets/**");
    }

    /** Roles are checked where controllers are matched, by the same rule as API keys' scopes. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Users.User user = request.getUserPrincipal() == null
                ? null
                : users.byName().get(request.getUserPrincipal().getName());
        if (user == null || !user.role().may(Scope.neededFor(request, handler))) {
            throw new ApiException(HttpStatus.FORBIDDEN, "Your role does not allow that.");
        }
        return true;
    }
}
