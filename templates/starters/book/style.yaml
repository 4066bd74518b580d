# How the book looks, on paper and on screen. What is not said here is as in the style that it extends.
extends: finl:book
page: { size: 6in x 9in }
colors: { accent: "#1a4f8b" }
