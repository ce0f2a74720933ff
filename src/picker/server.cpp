#include "picker/server.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <httplib.h>

#include <random>

#include "picker/session.hpp"

namespace wsmt {
namespace {

constexpr auto loopback = "127.0.0.1";
constexpr std::size_t largest_request = std::size_t{2} << 20U;

std::string random_token() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", entropy(), entropy(), entropy(), entropy());
}

/// Takes the same time wherever the first difference is.
bool same_secret(std::string_view given, std::string_view secret) {
  if (given.size() != secret.size()) return false;
  int difference = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) difference |= given[i] ^ secret[i];
  return difference == 0;
}

/// The status that refuses a request before its body is read, or 0. Checking the host defeats DNS rebinding, and
/// checking the origin keeps other pages in the same browser out.
int refusal(const httplib::Request& request, int port, const std::string& token) {
  const std::string host = request.get_header_value("Host");
  if (host != fmt::format("{}:{}", loopback, port) && host != fmt::format("localhost:{}", port)) return 403;
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host) return 403;
  if (!same_secret(request.get_param_value("token"), token)) return 403;
  // The size of a chunked or compressed body is not known in advance.
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding")) return 411;
  if (request.method != "GET" && !request.has_header("Content-Length")) return 411;
  return std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10) > largest_request ? 413 : 0;
}

/// A handler that answers with the JSON that `answer` returns, or with the message that it throws.
template <class Answer>
httplib::Server::Handler answering(Answer answer) {
  return [answer](const httplib::Request& request, httplib::Response& response) {
    try {
      response.set_content(answer(request), "application/json");
    } catch (const std::exception& error) {
      response.status = 400;
      response.set_content(error.what(), "text/plain; charset=utf-8");
    }
  };
}

}  // namespace

Instance pick_points(std::span<const Terminal> terminals, const Labels& labels,
                     const std::function<void(const std::string&)>& on_ready) {
  using httplib::Request;
  using httplib::Response;
  PickerSession session(terminals, labels);
  httplib::Server server;
  // In place of the default, which lets other programs bind the same port.
  server.set_socket_options([](int socket) { ::fcntl(socket, F_SETFD, FD_CLOEXEC); });
  const int port = server.bind_to_any_port(loopback);
  if (port < 0) throw std::runtime_error("the picker cannot listen on 127.0.0.1");
  const std::string token = random_token();
  const std::string nonce = random_token();
  server.set_payload_max_length(largest_request);
  server.set_keep_alive_max_count(1);  // so the unread body of a refused request is never taken for another
  server.set_keep_alive_timeout(1);
  server.set_default_headers(
      {{"Cache-Control", "no-store"},
       {"Referrer-Policy", "same-origin"},
       {"X-Content-Type-Options", "nosniff"},
       {"Content-Security-Policy", fmt::format("default-src 'none'; script-src 'nonce-{0}'; style-src 'nonce-{0}'; "
                                               "connect-src 'self'; img-src data:; frame-ancestors 'none'",
                                               nonce)}});
  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    const int status = refusal(request, port, token);
    if (status == 0) return httplib::Server::HandlerResponse::Unhandled;
    response.status = status;
    response.set_content(
        status == 403 ? "Open the address that wsmt2fe printed." : "A request must state its size, of at most 2 MiB.",
        "text/plain");
    return httplib::Server::HandlerResponse::Handled;
  });

  std::optional<Instance> picked;
  std::once_flag finished;
  server.Get("/", [&](const Request&, Response& response) {
    response.set_content(session.page(nonce), "text/html; charset=utf-8");
  });
  server.Post("/points", answering([&](const Request& request) {
                session.set_points(request.body);
                return session.trees_json(false);
              }));
  server.Get("/search", answering([&](const Request&) { return session.trees_json(true); }));
  server.Post("/read", answering([](const Request& request) {
                return PickerSession::points_in(request.get_param_value("name"), request.body);
              }));
  server.Post("/finish", answering([&](const Request& request) {
                session.set_points(request.body);
                std::call_once(finished, [&] {
                  picked = session.finish();
                  server.stop();
                });
                return "{}";
              }));
  on_ready(fmt::format("http://{}:{}/?token={}", loopback, port, token));
  server.listen_after_bind();
  if (!picked) throw std::runtime_error("the picker stopped before the points were finished");
  return std::move(*picked);
}

}  // namespace wsmt
