INSERT INTO note (title) VALUES ('first');
