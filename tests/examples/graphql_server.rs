//! The language server, over its protocol.

mod client;
mod features;
mod neovim;

use client::{Client, URI, at, range};
use serde_json::{Value, json};

fn codes(replies: &[Value]) -> Vec<(Value, Option<i64>)> {
    replies.iter().map(|reply| (reply["id"].clone(), reply["error"]["code"].as_i64())).collect()
}

#[test]
fn it_serves_only_between_initialize_and_shutdown() {
    let mut client = Client::default();
    client.request("shutdown", Value::Null).open("{");
    client.request("initialize", json!(7)).request("initialize", json!({}));
    client.request("initialize", json!({})).request("shutdown", Value::Null);
    client.ask("documentSymbol", json!({})).notify("exit", Value::Null);
    let (status, replies) = client.run("lifecycle");
    let wanted = [Some(-32002), Some(-32602), None, Some(-32600), None, Some(-32600)];
    assert!(codes(&replies).into_iter().map(|reply| reply.1).eq(wanted), "{replies:?}");
    assert_eq!(
        (status, &replies[2]["result"]["capabilities"]["textDocumentSync"]["change"]),
        (0, &json!(2))
    );

    assert_eq!(Client::started().notify("exit", Value::Null).run("early_exit").0, 1);
    assert_eq!(
        Client::started().raw(b"Content-Length: 18446744073709551615\r\n\r\n{").run("cut").0,
        1
    );
}

#[test]
fn a_malformed_request_gets_an_error_and_the_server_lives_on() {
    let mut client = Client::started();
    client.request("textDocument/hover", json!({}));
    client.request("textDocument/completion", json!([1]));
    client.ask("foldingRange", json!({})).open("{ a }");
    client.ask("completion", json!({ "position": { "line": -1, "character": 0 } }));
    client.ask("selectionRange", json!({}));
    for body in [&b"{ not JSON"[..], b"", b"\"\xff\"", "[".repeat(100_000).as_bytes()] {
        client.body(body);
    }
    for body in
        ["[]", "7", "{}", r#"{"id":"a"}"#, r#"{"id":9,"method":1}"#, r#"{"id":[],"method":"a"}"#]
    {
        client.body(body.as_bytes());
    }
    client.body(br#"{"id":1,"result":null}"#).notify("$/unknown", json!({}));
    client.raw(b"Content-Length: many\r\n\r\n{}").raw(b"Content-Length: 1\r\n\r\n{}");
    client.ask("documentSymbol", json!({}));
    let mut replies = client.finish("malformed");
    replies.retain(|reply| reply.get("method").is_none());

    let error = |id: Value, code| (id, Some(code));
    let mut wanted = vec![error(json!(2), -32601)];
    wanted.extend((3..7).map(|id| error(json!(id), -32602)));
    wanted.extend(vec![error(Value::Null, -32700); 4]);
    wanted.extend(vec![error(Value::Null, -32600); 3]);
    wanted.extend([json!("a"), json!(9), Value::Null].map(|id| error(id, -32600)));
    wanted.extend(vec![error(Value::Null, -32700); 2]);
    wanted.push((json!(7), None));
    assert_eq!(codes(&replies), wanted);
    assert_eq!(replies.last().unwrap()["result"][0]["children"][0]["name"], "a");
}

#[test]
fn a_malformed_notification_is_logged() {
    let mut client = Client::started();
    client.notify("textDocument/didOpen", json!({})).change(json!([{ "text": "" }]));
    let replies = client.finish("logged");
    assert!(replies.iter().map(|reply| &reply["method"]).eq(["window/logMessage"; 2]));
    assert_eq!(
        replies[1]["params"]["message"],
        format!("textDocument/didChange: {URI} is not open")
    );
}

#[test]
fn edits_count_utf16_units_and_every_kind_of_line_end() {
    let edit = |place, text| json!({ "range": range(place), "text": text });
    let steps = [
        // Each edit is to the text that the one before has left.
        (json!([edit([1, 11, 1, 12], "x"), edit([1, 12, 1, 12], "y")]), "a xy c d"),
        (json!([edit([2, 0, 3, 0], "e\r")]), "a xy e d"),
        (json!([edit([2, 99, 2, 100], "f"), edit([0, 3, 0, 99], "g")]), "ag xy ef d"),
        (json!([edit([99, 0, u32::MAX, u32::MAX], "{ h }")]), "ag xy ef d h"),
        (json!([edit([0, 4, 0, 2], "i")]), "i xy ef d h"),
        // Between the halves of a character is before it.
        (json!([edit([1, 7, 1, 7], "\") j(x: \"")]), "i j xy ef d h"),
        (json!([{ "text": "\u{feff}{ k }" }, edit([0, 3, 0, 4], "l")]), "l"),
    ];
    let mut client = Client::started();
    client.open("{ a\r\n@b(x:\"😀\") b\rc\nd }");
    for (changes, _) in &steps {
        client.change(changes.clone()).ask("documentSymbol", json!({}));
    }
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    client.ask("completion", json!({ "position": at(0, 0) }));
    let replies = client.finish("edits");
    for (index, (pair, (_, wanted))) in replies[1..].chunks(2).zip(&steps).enumerate() {
        let published = json!({ "uri": URI, "version": index + 1, "diagnostics": [] });
        assert_eq!(pair[0]["params"], published);
        let operations = pair[1]["result"].as_array().unwrap().iter();
        let fields = operations.flat_map(|operation| operation["children"].as_array().unwrap());
        let names: Vec<_> = fields.map(|field| field["name"].as_str().unwrap()).collect();
        assert_eq!(names.join(" "), *wanted);
    }
    let [.., last, closed, refused] = &replies[..] else { panic!() };
    assert_eq!(last["result"][0]["children"][0]["range"], range([0, 3, 0, 4]));
    assert_eq!(closed["params"]["diagnostics"], json!([]));
    assert_eq!(refused["error"]["code"], -32602);
}

#[test]
fn deep_or_huge_text_gives_a_diagnostic_or_a_shallow_answer() {
    let nested = |levels| "{a".repeat(levels) + &"}".repeat(levels);
    let mut client = Client::started();
    for text in [nested(490), nested(100_000), "{a".repeat(100_000), " ".repeat(9 << 20)] {
        client.open(&text).ask_all(at(0, 980));
    }
    // This client refuses JSON of more than 128 levels.
    let replies = client.finish("limits");
    for (replies, wanted) in replies.chunks(6).zip(["", "deep", "deep", "too large"]) {
        let message = replies[0]["params"]["diagnostics"][0]["message"].as_str().unwrap_or("");
        assert!(message.contains(wanted) && message.is_empty() == wanted.is_empty(), "{message}");
        assert!(
            replies[1..]
                .iter()
                .all(|reply| reply.get("result").unwrap().is_null() != wanted.is_empty())
        );
    }
}

#[test]
fn every_request_is_answered_on_seeded_broken_text() {
    let text = "\"\"\"\né\r\n\"\"\" type A implements B { c(d: [E!] = \"😀\"): F }\r# g\n{ h ... on I { j } }";
    let (mut rng, alphabet) = (fastrand::Rng::with_seed(1), Vec::from_iter(text.chars()));
    let mut client = Client::started();
    for _ in 0..100 {
        let edits = 0..rng.usize(1..6);
        let broken =
            edits.fold(alphabet.clone(), |text, _| reference::edited(&mut rng, &text, &alphabet));
        client.open(&String::from_iter(broken)).ask_all(at(rng.u32(..6), rng.u32(..50)));
    }
    let replies = client.finish("seeded");
    assert!(replies.len() == 600 && replies.iter().all(|reply| reply.get("error").is_none()));
}
