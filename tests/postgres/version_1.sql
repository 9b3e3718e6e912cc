-- Rows as the first release stored them. Never edit them: a new format gets a new file.
INSERT INTO mbv.jobs (id, owner, graph_version, description, graph, result_version, result, progress,
                      status, started_at, finished_at, message_id, delivery)
VALUES (
    '00000000-0000-4000-8000-000000000001', '', 1,
    '{"name":"core","options":{"algorithm":"auto","costs":{"Paris":3},"name":"core","seed":5,"threads":2,"time_limit":10},"graph":{"format":"json","vertices":4,"edges":4,"components":1},"warnings":[{"code":"links_merged","detail":"1 link was merged"}]}',
    '{"nodes":[{"id":10},{"id":2,"label":"Paris","lat":48.9,"lon":2.4},{"id":"Lyon"},{"id":"b"}],"edges":[[10,2,1.0],[10,"b",8.0],[2,"Lyon",2.5],[2,"b",4.0]]}',
    1,
    '{"edges":[0,2,3],"components":1,"branch_vertices":[1],"new_splitters":[1],"obligatory":[],"cost":3,"lower_bound":0,"length":7.5,"length_optimal":null,"stop_reason":"time_limit","threads":2,"runtime_ns":41000}',
    '{"branch_count":1,"cost":3,"lower_bound":0,"elapsed_ms":0.041}',
    'succeeded', now(), now(), 0, 1
);

INSERT INTO mbv.jobs (id, owner, graph_version, description, graph, message_id)
VALUES (
    '00000000-0000-4000-8000-000000000002', '', 1,
    '{"name":null,"options":{"algorithm":"ews","seed":0,"threads":2,"time_limit":10},"graph":{"format":"json","vertices":4,"edges":3,"components":1},"warnings":[]}',
    '{"nodes":[{"id":"a"},{"id":"b"},{"id":"c"},{"id":"d"}],"edges":[["a","b"],["b","c"],["b","d"]]}',
    (SELECT pgmq.send('mbv_main', '"00000000-0000-4000-8000-000000000002"'::jsonb))
);
